package org.pcal.core.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.pcal.api.Blocks;
import org.pcal.api.Sample;
import org.pcal.core.HistoryCheck;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.infer.Estimation;
import org.pcal.eif.internal.infer.Fit;

/**
 * A fit with all that its report needs.
 *
 * @param labelled the labelled rows, weighted by their inverse probabilities
 * @param ownLevel gives the level at which this look forms its intervals, for a level over all
 *     looks
 * @param sample whether labels of unknown probabilities look like a random sample
 * @param study what a further wave would start from, unless the rows are all labelled and not held
 */
public record FittedStudy(
    CompiledModel model,
    Fit fit,
    Blocks<Sample> labelled,
    double level,
    DoubleUnaryOperator ownLevel,
    List<String> warnings,
    Map<String, String> provenance,
    SampleCheck sample,
    Optional<StudyState> study) {
  /** A share of the variance below this is shown as 0%. */
  private static final double NO_HELP = 0.005;

  /** Returns the facts that explain the result, and are no reason to doubt it. */
  public List<String> notes() {
    return Stream.of(
            sample.note(),
            weightless(),
            unusedPredictions(),
            history().filter(HistoryCheck::holds).map(Drift::sentence))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns whether what a history taught still holds, if the model has learnt from one. */
  public Optional<HistoryCheck> history() {
    return study.flatMap(Drift::of);
  }

  /** Returns the warning that it does not. */
  public Optional<String> driftWarning() {
    return history().filter(check -> !check.holds()).map(Drift::sentence);
  }

  /** Returns the number of labels with a weight above 0. One that rows share counts once. */
  public int labels() {
    if (!SharedAnswers.occur(model)) {
      return fit.labels();
    }
    if (study.isEmpty()) {
      return (int) SharedAnswers.labelsInPool(model);
    }
    Evidence evidence = Evidence.of(study.get().purchases(), study.get().answers());
    Rows rows = evidence.rows().select(evidence.labelled());
    return (int)
        SamplingUnit.KEY.count(rows.select(Vectors.where(rows.size(), i -> rows.weights()[i] > 0)));
  }

  /**
   * Returns how many uniformly drawn labels would be as precise alone, counted as {@link #labels}
   * are.
   */
  public double effectiveLabels() {
    double labelsPerRow = SharedAnswers.labelsInPool(model) / (double) model.pool().size();
    return fit.effectiveLabels() * labelsPerRow;
  }

  /** Returns whether every row with a weight above 0 has its label. */
  boolean isCensus() {
    return study.isEmpty() || fit.labels() == Estimation.weightedRows(model.rows());
  }

  private Optional<String> weightless() {
    long count =
        labelled.reduce(
            rows -> Arrays.stream(rows.weights()).filter(w -> w == 0).count(), Long::sum);
    return Optional.of(
            "Left out of the count: %s with a weight of 0."
                .formatted(
                    Words.count(count, SharedAnswers.occur(model) ? "labelled row" : "label")))
        .filter(any -> count > 0);
  }

  private Optional<String> unusedPredictions() {
    if (model.predictions().isEmpty()
        || model.setup().learner().isEmpty()
        || Arrays.stream(fit.contributions()).anyMatch(share -> Math.abs(share) >= NO_HELP)) {
      return Optional.empty();
    }
    if (isCensus()) {
      return Optional.of("Every row that counts has its label, so the predictions are not needed.");
    }
    return Optional.of(
        "The predictions go unused: %s did not show that they lower the variance."
            .formatted(Words.count(labels(), "label")));
  }
}
