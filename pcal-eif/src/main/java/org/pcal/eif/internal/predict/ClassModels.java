package org.pcal.eif.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.eif.internal.data.Vectors;

/**
 * Fits the probabilities of classes, from the deepest stage down.
 *
 * <p>Each stage learns from the rows that know more than it does: from a row's label, or else from
 * its probabilities at the deepest stage that it reached. So mₖ₋₁ is the average of mₖ over the
 * answers that rows like it gave, every cheap answer teaches the stages before it, and labels that
 * were chosen for their cheap answers do not bias them.
 */
final class ClassModels implements StageModels {
  /**
   * The rows without a label that teach, for each row with one. What they teach comes from the
   * labels, so more would add time and little else.
   */
  private static final int UNLABELLED_PER_LABEL = 5;

  private final FoldedEvidence data;
  private final OutcomeClasses classes;
  private final double[][] indicators;

  /** By stage, what its classifier sees of every row. */
  private final List<Features> inputs = new ArrayList<>();

  /** By stage, the rows that teach it. */
  private final List<int[]> teachers = new ArrayList<>();

  private final List<Classification> classifications = new ArrayList<>();

  /** Each row's deepest stage whose answer is not moot. */
  private final int[] deepest;

  private final Map<Integer, Classifier.Probabilities[]> fits = new HashMap<>();

  ClassModels(
      FoldedEvidence data, Classifier classifier, OutcomeClasses classes, double[][] outcomes) {
    this.data = data;
    this.classes = classes;
    indicators = classes.probabilities(outcomes);
    int top = data.evidence.stages();
    int size = data.evidence.size();
    deepest = new int[size];
    inputs.add(data.known.get(0));
    double middle = Vectors.sum(classes.values()[0]) / classes.count();
    for (int stage = 1; stage < top; stage++) {
      TierResiduals tier = data.tiers.get(stage - 1);
      inputs.add(inputs.get(stage - 1).plus(tier.signalsAndFeatures(size, middle)));
      for (int row : tier.members()) {
        deepest[row] = stage;
      }
    }
    for (int row : data.labelled) {
      deepest[row] = top;
    }
    // The rows are in the order of their hashes, so the first are a random sample.
    int[] unlabelled = Vectors.where(size, i -> deepest[i] > 0 && deepest[i] < top);
    long most = (long) UNLABELLED_PER_LABEL * data.labelled.length;
    int end = unlabelled.length > most ? unlabelled[(int) most] : size;
    for (int k = 0; k < top; k++) {
      int stage = k;
      int[] rows =
          Vectors.where(
              size,
              i ->
                  (deepest[i] == top || (deepest[i] > stage && i < end))
                      && (stage == 0 || !data.evidence.rows().moot(stage, i)));
      teachers.add(rows);
      classifications.add(
          new Classification(
              classifier,
              inputs.get(stage).select(rows),
              Vectors.filled(rows.length, 1),
              Vectors.select(data.foldOfRow, rows),
              data.folds));
    }
  }

  @Override
  public OutcomePredictions.Part free(int set) {
    Classifier.Probabilities fit = fits(set)[0];
    OutcomeClasses coding = classes;
    return features -> coding.expected(fit.predict(features));
  }

  @Override
  public double[][] afterTier(int stage, int[] training, double[][] before, double[] first) {
    TierResiduals tier = data.tiers.get(stage - 1);
    double[][] after = Arrays.stream(before).map(double[]::clone).toArray(double[][]::new);
    int[][] byFold = tier.byFold();
    for (int fold = 0; fold < training.length; fold++) {
      int[] rows = Vectors.select(tier.members(), byFold[fold]);
      if (training[fold] != 0 && rows.length > 0) {
        double[][] predicted = fits(training[fold])[stage].predict(inputs.get(stage).select(rows));
        Vectors.scatter(classes.expected(predicted), rows, after);
      }
    }
    return after;
  }

  /** Stage 0 has learnt from the tiers already. */
  @Override
  public OutcomePredictions.Part[] refine(double[][][] expected) {
    OutcomePredictions.Part[] parts = new OutcomePredictions.Part[data.folds.count()];
    Arrays.setAll(parts, fold -> free(data.folds.allBut(fold)));
    return parts;
  }

  private Classifier.Probabilities[] fits(int set) {
    return fits.computeIfAbsent(set, this::fit);
  }

  private Classifier.Probabilities[] fit(int set) {
    Classifier.Probabilities[] stages = new Classifier.Probabilities[inputs.size()];
    double[][] targets = new double[classes.count()][deepest.length];
    Arrays.fill(targets[0], 1);
    int[] labelled = taught(set, stages.length);
    Vectors.scatter(Vectors.select(indicators, labelled), labelled, targets);
    for (int stage = stages.length - 1; stage >= 0; stage--) {
      stages[stage] =
          classifications.get(stage).fit(Vectors.select(targets, teachers.get(stage)), set);
      int[] rows = stage == 0 ? new int[0] : taught(set, stage);
      if (rows.length > 0) {
        Vectors.scatter(stages[stage].predict(inputs.get(stage).select(rows)), rows, targets);
      }
    }
    return stages;
  }

  /** Returns the teaching rows of a set of folds that end at a stage. */
  private int[] taught(int set, int stage) {
    return Arrays.stream(teachers.get(0))
        .filter(i -> deepest[i] == stage && Folds.contains(set, data.foldOfRow[i]))
        .toArray();
  }
}
