package org.pcal.core.internal.study;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.core.HistoryCheck;
import org.pcal.core.internal.history.History;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.infer.Student;

/** Tests a history's predictions on a study's own labels: their mean, and their slope. */
final class Drift {
  /** How often a history that holds is said not to. */
  private static final double FALSE_ALARMS = 0.01;

  /** A fitted model's slope is seldom nearer to 1 than this, even where nothing has changed. */
  private static final double SLOPE_TOLERANCE = 0.3;

  private final History history;
  private final double[] weights;
  private final int[] clusters;
  private final double critical;

  private record Finding(HistoryCheck check, double z) {}

  private Drift(History history, Rows labelled, double[] weights, int outcomes) {
    this.history = history;
    this.weights = Vectors.scaled(1 / Vectors.sum(weights), weights);
    long[] distinct = Arrays.stream(labelled.clusters()).distinct().toArray();
    clusters = new KeyIndex(distinct).find(labelled.clusters());
    critical =
        Student.critical(1 - FALSE_ALARMS / (2 * outcomes), Math.max(1, distinct.length - 1));
  }

  /** Returns the check, if the model has learnt from a history. */
  static Optional<HistoryCheck> of(StudyState held) {
    return held.model()
        .history()
        .flatMap(
            history -> {
              Evidence evidence = Evidence.of(held.purchases(), held.answers());
              Rows labelled = evidence.rows().select(evidence.labelled());
              double[][] labels = evidence.labels().outcomes();
              double[][] predictions = history.predictions(labelled.features());
              Drift drift =
                  new Drift(history, labelled, evidence.labels().weights(), labels.length);
              return IntStream.range(0, labels.length)
                  .mapToObj(k -> drift.of(labels[k], predictions[k]))
                  .max(Comparator.comparingDouble(Finding::z))
                  .map(Finding::check);
            });
  }

  /** Returns a check in words. */
  static String sentence(HistoryCheck check) {
    return "%s For the labelled rows it predicts a mean of %s, and they have %s%s.%s"
        .formatted(
            check.holds()
                ? "What the history of %s taught still holds, as far as these labels show."
                    .formatted(Words.count(check.rows(), "row"))
                : "What the history taught no longer holds, so a judge may have drifted.",
            rounded(check.predicted()),
            rounded(check.observed()),
            Double.isNaN(check.slope())
                ? ""
                : "; they follow it with a slope of " + rounded(check.slope()),
            check.holds() ? "" : " The intervals are valid all the same.");
  }

  private static String rounded(double value) {
    return Words.number(Decimal.rounded(value, 3, RoundingMode.HALF_EVEN));
  }

  private Finding of(double[] labels, double[] predictions) {
    double predicted = Vectors.dot(weights, predictions);
    double observed = Vectors.dot(weights, labels);
    double[] centred = Arrays.stream(predictions).map(p -> p - predicted).toArray();
    double[] errors = Vectors.plus(labels, -1, predictions);
    double[] products = Vectors.times(errors, centred);
    boolean varies = Arrays.stream(predictions).anyMatch(p -> p != predictions[0]);
    double slope =
        varies
            ? 1
                + Vectors.dot(weights, products)
                    / Vectors.dot(weights, Vectors.times(centred, centred))
            : Double.NaN;
    double z = Math.max(z(errors), Math.abs(slope - 1) > SLOPE_TOLERANCE ? z(products) : 0);
    return new Finding(
        new HistoryCheck(history.rows(), predicted, observed, slope, z < critical), z);
  }

  /**
   * Returns the score statistic of a weighted mean against zero. The history is a sample too, which
   * adds to the variance as in a test of two samples.
   */
  private double z(double[] values) {
    double[] totals = Vectors.sums(Vectors.times(weights, values), clusters, clusters.length);
    double inflation = 1 + 1 / Vectors.dot(weights, weights) / history.rows();
    double variance = Vectors.dot(totals, totals) * inflation;
    return variance > 0 ? Math.abs(Vectors.sum(totals)) / Math.sqrt(variance) : 0;
  }
}
