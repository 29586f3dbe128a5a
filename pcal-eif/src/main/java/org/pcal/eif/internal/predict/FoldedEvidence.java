package org.pcal.eif.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Learner.Purpose;
import org.pcal.api.Tier;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.Vectors;

/** The evidence in folds, with what the fits of all its outcomes share. */
final class FoldedEvidence {
  final Evidence evidence;
  final Learner learner;
  final Folds folds;
  final int[] foldOfRow;
  final int[] labelled;
  final List<TierResiduals> tiers = new ArrayList<>();

  /** By stage, the free features and the signals of the tiers up to it, for every row. */
  final List<Features> known = new ArrayList<>();

  /** Each fold's free features. */
  final Features[] features;

  private final int[][] members;
  private final Lazy<Regression> free;

  FoldedEvidence(Evidence evidence, List<Tier> ladder, Learner learner, Folds folds) {
    this.evidence = evidence;
    this.learner = learner;
    this.folds = folds;
    foldOfRow = folds.of(evidence.rows());
    labelled = evidence.labelled();
    members = Vectors.partition(foldOfRow, folds.count());
    known.add(evidence.rows().features());
    features = Arrays.stream(members).map(known.get(0)::select).toArray(Features[]::new);
    free = new Lazy<>(() -> regression(Purpose.OUTCOME, known.get(0).select(labelled), labelled));
    for (Tier tier : ladder) {
      Features before = known.get(tiers.size());
      TierResiduals answers = new TierResiduals(tier, tiers.size() + 1, this);
      tiers.add(answers);
      known.add(before.plus(List.of(answers.signals(before.size()))));
    }
  }

  /** Returns the regression on the free features of the labelled rows. */
  Regression free() {
    return free.get();
  }

  /**
   * Prepares the learner on the inputs of some rows. The rows are unweighted, for two reasons. With
   * a few hundred labels, weights add as much noise as they remove bias. And the other folds'
   * inclusion probabilities depend a little on this fold's earlier answers, which would leak in.
   */
  Regression regression(Purpose purpose, Features inputs, int[] rows) {
    return new Regression(
        learner.forPurpose(purpose),
        inputs,
        Vectors.filled(rows.length, 1),
        Vectors.select(foldOfRow, rows),
        folds);
  }

  /** Returns stage 0 of every row, by its fold's fit; zeros in a fold that is left out. */
  double[][] predict(int width, int[] training, IntFunction<OutcomePredictions.Part> fitOfFold) {
    double[][] expected = new double[width][evidence.size()];
    for (int fold = 0; fold < training.length; fold++) {
      if (training[fold] != 0 && members[fold].length > 0) {
        Vectors.scatter(fitOfFold.apply(fold).predict(features[fold]), members[fold], expected);
      }
    }
    return expected;
  }
}
