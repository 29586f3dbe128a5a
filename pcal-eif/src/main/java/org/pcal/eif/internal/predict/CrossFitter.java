package org.pcal.eif.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Learner.Purpose;
import org.pcal.api.Tier;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Vectors;

/**
 * Fits {@link OutcomePredictions} to some evidence: by {@link ClassModels} where the learner
 * classifies and the labels show classes or two values, and otherwise by {@link ResidualModels}.
 */
public final class CrossFitter {
  /** With fewer labels than this a learner costs more than it gains. */
  public static final int LEAST_LABELS = 30;

  private final FoldedEvidence data;
  private final Optional<Classifier> classifier;

  /** Models by their first column and their classes' values, which are none for a number. */
  private final Map<String, Outcome> made = new HashMap<>();

  /** The models that each set of folds chose. */
  private final Map<Integer, List<Outcome>> chosen = new HashMap<>();

  /** The models of the outcome columns from {@code from} and before {@code to}. */
  private record Outcome(int from, int to, StageModels models) {}

  public CrossFitter(Evidence evidence, List<Tier> tiers, Learner learner, Folds folds) {
    data = new FoldedEvidence(evidence, tiers, learner, folds);
    classifier = learner.forPurpose(Purpose.OUTCOME).classifier();
  }

  /**
   * Returns the predictions in which each fold of a set is predicted from the set's other folds.
   */
  public OutcomePredictions crossFit(int set) {
    int[] training = new int[data.folds.count()];
    Arrays.setAll(training, fold -> Folds.contains(set, fold) ? set & ~(1 << fold) : 0);
    return fit(training, set);
  }

  /** Returns as {@link #crossFit} does, with the other folds predicted from the whole set. */
  public OutcomePredictions crossFitAndExtend(int set) {
    int[] training = new int[data.folds.count()];
    Arrays.setAll(training, fold -> set & ~(1 << fold));
    return fit(training, set);
  }

  /** Returns the predictions in which every fold is predicted from one set of folds. */
  public OutcomePredictions fitOn(int set) {
    int[] training = new int[data.folds.count()];
    Arrays.fill(training, set);
    return fit(training, set);
  }

  /** Returns stage 0 fitted on a set of folds. */
  public OutcomePredictions.Free free(int set) {
    return free(outcomes(set), set);
  }

  /** Returns the free features and the signals of the tiers up to a stage, for every row. */
  public Features known(int stage) {
    return data.known.get(stage);
  }

  public Evidence evidence() {
    return data.evidence;
  }

  /**
   * Prepares the learner to fit gains from what a stage knows of some labelled rows, without the
   * wide categories.
   *
   * @param some increasing places among the labelled rows
   */
  public Regression regression(int stage, int[] some, double[] weights) {
    Features known = known(stage);
    int[] rows = Vectors.select(data.labelled, some);
    return new Regression(
        data.learner.forPurpose(Purpose.GAIN),
        new Features(
                known.size(),
                known.columns(),
                new int[0][],
                known.names(),
                known.groups(),
                known.cells())
            .select(rows),
        weights,
        Vectors.select(data.foldOfRow, rows),
        data.folds);
  }

  /** Returns predictions cross-fitted on all folds, once stage 0 has learnt from the tiers. */
  public OutcomePredictions refine(OutcomePredictions predictions) {
    if (data.tiers.isEmpty()) {
      return predictions;
    }
    double[][][] expected =
        Arrays.stream(predictions.expected()).map(double[][]::clone).toArray(double[][][]::new);
    List<OutcomePredictions.Part[]> parts = new ArrayList<>();
    for (Outcome outcome : outcomes(data.folds.all())) {
      double[][][] own = new double[expected.length][][];
      Arrays.setAll(own, k -> Arrays.copyOfRange(expected[k], outcome.from, outcome.to));
      parts.add(outcome.models.refine(own));
      for (int k = 0; k < own.length; k++) {
        System.arraycopy(own[k], 0, expected[k], outcome.from, own[k].length);
      }
    }
    Map<Integer, OutcomePredictions.Free> fits = new HashMap<>();
    for (int f = 0; f < data.folds.count(); f++) {
      int fold = f;
      fits.put(
          fold, new OutcomePredictions.Free(width(), parts.stream().map(p -> p[fold]).toList()));
    }
    return new OutcomePredictions(expected, fits);
  }

  private OutcomePredictions fit(int[] training, int visible) {
    List<Outcome> outcomes = outcomes(visible);
    double[][][] expected = new double[data.tiers.size() + 1][width()][];
    for (int k = 0; k < expected.length; k++) {
      for (Outcome outcome : outcomes) {
        StageModels models = outcome.models;
        double[][] own =
            k == 0
                ? data.predict(outcome.to - outcome.from, training, f -> models.free(training[f]))
                : models.afterTier(
                    k,
                    training,
                    Arrays.copyOfRange(expected[k - 1], outcome.from, outcome.to),
                    expected[k - 1][0]);
        System.arraycopy(own, 0, expected[k], outcome.from, own.length);
      }
    }
    Map<Integer, OutcomePredictions.Free> fits = new HashMap<>();
    for (int fold = 0; fold < training.length; fold++) {
      if (training[fold] != 0) {
        fits.put(fold, free(outcomes, training[fold]));
      }
    }
    return new OutcomePredictions(expected, fits);
  }

  private OutcomePredictions.Free free(List<Outcome> outcomes, int set) {
    return new OutcomePredictions.Free(
        width(), outcomes.stream().map(outcome -> outcome.models.free(set)).toList());
  }

  private List<Outcome> outcomes(int visible) {
    return chosen.computeIfAbsent(visible, this::choose);
  }

  /** Chooses each outcome's models from the labels of a set of folds, and from no others. */
  private List<Outcome> choose(int visible) {
    int[] seen = Folds.within(visible, data.labelled, data.foldOfRow);
    double[][] labels = Vectors.select(data.evidence.answers().outcomes(), seen);
    if (classifier.isEmpty()) {
      return IntStream.range(0, labels.length)
          .mapToObj(q -> outcome(q, q + 1, Optional.empty()))
          .toList();
    }
    return OutcomeClasses.blocks(labels).stream()
        .map(block -> outcome(block.from(), block.to(), Optional.ofNullable(block.classes())))
        .toList();
  }

  private Outcome outcome(int from, int to, Optional<OutcomeClasses> classes) {
    double[][] columns = Arrays.copyOfRange(data.evidence.answers().outcomes(), from, to);
    return made.computeIfAbsent(
        from + classes.map(c -> Arrays.deepToString(c.values())).orElse(""),
        key ->
            new Outcome(
                from,
                to,
                classes.isEmpty()
                    ? new ResidualModels(data, columns[0])
                    : new ClassModels(data, classifier.orElseThrow(), classes.get(), columns)));
  }

  private int width() {
    return data.evidence.answers().outcomes().length;
  }
}
