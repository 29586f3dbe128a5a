package org.pcal.core.internal.advice;

import java.math.RoundingMode;
import org.pcal.core.Advice;
import org.pcal.core.internal.study.SharedAnswers;
import org.pcal.core.internal.study.StudyState;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.CrossFitter;

/**
 * Recommends a pilot's size and a number of waves, by rules of thumb. A pilot's labels are spread
 * evenly, so each is worth less than a designed one; but a design is only as good as the labels
 * that it was fitted to.
 */
final class Scheduler {
  /** Twice what a learner needs at all, so that each fold's fit still has enough. */
  private static final int LEAST_PILOT = 2 * CrossFitter.LEAST_LABELS;

  /** A pilot needs this many labels for each coefficient or feature. */
  private static final int LABELS_PER_TERM = 5;

  /**
   * The pilot should hold this many large errors. With a kurtosis of κ, about one row in κ has one.
   */
  private static final int LARGE_ERRORS = 8;

  /** A pilot of whole clusters needs this many of them, four for each fold. */
  private static final int LEAST_CLUSTERS = 20;

  /** A wave should not multiply the money spent by more than this. */
  private static final double GROWTH = 2.5;

  /** More waves than this gain too little for their wait. */
  private static final int MOST_WAVES = 4;

  /** Where a design gains little, one wave will do after a pilot of this share of the money. */
  private static final double SINGLE_WAVE_PILOT = 0.25;

  /** More features than this are screened, and need no more labels. */
  private static final int MOST_FEATURES = 40;

  private final int held;
  private final double poolSize;
  private final double rowPrice;
  private final double needed;

  /** Takes each pilot row's squared error after the free columns. */
  Scheduler(StudyState pilot, double[] losses) {
    Setup setup = pilot.model().setup();
    Rows rows = pilot.rows();
    held = (int) rows.answerCount();
    poolSize = (double) SharedAnswers.labelsInPool(pilot.model());
    rowPrice = pilot.purchases().price() / held;
    double total = Vectors.sum(losses);
    double kurtosis = total > 0 ? held * Vectors.dot(losses, losses) / total / total : held;
    int terms =
        Math.max(
            setup.functional().coefficients().size(),
            Math.min(MOST_FEATURES, rows.features().width()));
    double ofClusters =
        setup.wholeClusters() ? LEAST_CLUSTERS * (double) held / setup.unit().count(rows) : 0;
    needed =
        Math.max(
            Math.max(LEAST_PILOT, ofClusters),
            Math.max(LABELS_PER_TERM * terms, LARGE_ERRORS * kurtosis));
  }

  /**
   * Returns the schedule for a budget on top of the pilot.
   *
   * @param designPays whether choosing rows is worth much more than drawing them evenly
   */
  Advice.Schedule schedule(double budget, boolean designPays) {
    double labels = Math.min(poolSize, held + budget / rowPrice);
    // A pilot that is too small cannot show what a design would gain.
    boolean several = designPays || held < needed;
    double wanted = several ? needed : Math.max(needed, SINGLE_WAVE_PILOT * labels);
    double pilot =
        Math.min(labels, Math.max(CrossFitter.LEAST_LABELS, Math.min(labels / 2, wanted)));
    return new Advice.Schedule(
        budget,
        (int) Decimal.rounded(Math.floor(pilot), 2, RoundingMode.DOWN),
        several ? waves(pilot, labels) : 1,
        several ? waves(held, labels) : 1);
  }

  private static int waves(double pilot, double labels) {
    return (int)
        Math.max(1, Math.min(MOST_WAVES, Math.ceil(Math.log(labels / pilot) / Math.log(GROWTH))));
  }
}
