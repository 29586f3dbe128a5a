package org.pcal.core.internal.features;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.FoldCovariance;
import org.pcal.eif.internal.solve.Matrices;

/**
 * Lets any learner use text, vectors and more columns than its labels could support, at a cost that
 * is linear in their number.
 *
 * <p>The learner is first fitted without the {@linkplain WideGroup wide groups}. Each group is then
 * {@linkplain GroupRidge searched} for what that fit leaves, and the learner is fitted again with
 * the few columns that were found. If none is, the first fit stands, so useless features cost
 * nothing. All of this happens within one fit, and sees only the targets of that fit's folds.
 *
 * @param learner the learner that is wrapped
 * @param names the names of the free features. Other features have no optional columns
 * @param optional sets of their positions, each of which is passed whole or else searched
 * @param crossFitted whether the predictions will correct the same labels that they learn from
 */
record Screening(Learner learner, List<String> names, List<int[]> optional, boolean crossFitted)
    implements Learner {
  /** Prepares fits of some target columns: one for a number, or one for each class. */
  @FunctionalInterface
  private interface Preparer {
    Classifier.FoldFitter prepare(Features features, double[] weights, int[] folds);
  }

  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    return reduction(features).isEmpty()
        ? learner.fit(features, target, weights, seed)
        : prepare(features, weights, new int[target.length]).fit(target, 1, seed);
  }

  @Override
  public FoldFitter prepare(Features features, double[] weights, int[] folds) {
    Reduction reduction = reduction(features);
    if (reduction.isEmpty()) {
      return learner.prepare(features, weights, folds);
    }
    Classifier.FoldFitter fitter = screened(this::prepareColumn, reduction, weights, folds);
    return (target, included, seed) -> {
      Classifier.Probabilities fit = fitter.fit(new double[][] {target}, included, seed);
      return rows -> fit.predict(rows)[0];
    };
  }

  private Classifier.FoldFitter prepareColumn(Features features, double[] weights, int[] folds) {
    FoldFitter fitter = learner.prepare(features, weights, folds);
    return (targets, included, seed) -> {
      Predictor fit = fitter.fit(targets[0], included, seed);
      return rows -> new double[][] {fit.predict(rows)};
    };
  }

  @Override
  public Optional<Classifier> classifier() {
    return learner.classifier().map(ScreenedClassifier::new);
  }

  @Override
  public Learner forPurpose(Purpose purpose) {
    return new Screening(learner.forPurpose(purpose), names, optional, purpose == Purpose.OUTCOME);
  }

  @Override
  public boolean readsCells() {
    return learner.readsCells();
  }

  private Reduction reduction(Features features) {
    boolean free =
        features.names().size() >= names.size()
            && features.names().subList(0, names.size()).equals(names);
    return Reduction.of(features, free ? optional : List.of());
  }

  private Classifier.FoldFitter screened(
      Preparer preparer, Reduction reduction, double[] weights, int[] folds) {
    Features narrow = reduction.narrow();
    Classifier.FoldFitter plain = preparer.prepare(narrow, weights, folds);
    return (targets, included, seed) -> {
      int[] rows =
          Vectors.where(folds.length, i -> (included >> folds[i] & 1) == 1 && weights[i] > 0);
      double[][] ownTargets = Vectors.select(targets, rows);
      double[] ownWeights = Vectors.select(weights, rows);
      int[] ownFolds = Vectors.select(folds, rows);
      Classifier.Probabilities first = plain.fit(targets, included, seed);
      double[][] fitted = first.predict(narrow.select(rows));
      // The first of two classes is the second's complement.
      int from = targets.length == 2 ? 1 : 0;
      Reduction.Found found =
          reduction.search(
              rows,
              Arrays.copyOfRange(ownTargets, from, targets.length),
              Arrays.copyOfRange(fitted, from, targets.length),
              ownWeights,
              ownFolds);
      Reduction.View view = found.view();
      Reduction.View narrowView = reduction.narrowView();
      if (view.derived().isEmpty()) {
        return features -> first.predict(narrowView.of(features));
      }
      Classifier.Probabilities second =
          preparer.prepare(found.training(), ownWeights, ownFolds).fit(ownTargets, included, seed);
      if (!crossFitted || found.mutual() == 0) {
        return features -> second.predict(view.of(features));
      }
      double[][] changes = Vectors.plus(second.predict(found.training()), -1, fitted);
      double kept =
          shrinkage(Arrays.copyOfRange(changes, from, changes.length), ownWeights, found.mutual());
      return features -> {
        double[][] base = first.predict(narrowView.of(features));
        return Vectors.plus(base, kept, Vectors.plus(second.predict(view.of(features)), -1, base));
      };
    };
  }

  /**
   * Returns the share c of the second fit's changes that gives the shortest interval. Changes with
   * a mean square of G take (2c − c²)G from the variance. But rows that are predicted from each
   * other's labels err together, which adds c²M ({@link FoldCovariance}). So c = G/(G + M): a half
   * for pairs of equal texts, and about 1 where many rows teach each prediction.
   */
  private static double shrinkage(double[][] changes, double[] weights, double mutual) {
    double gain =
        Vectors.dot(Matrices.rowProducts(changes, changes), weights) / Vectors.sum(weights);
    return gain / (gain + mutual);
  }

  private final class ScreenedClassifier implements Classifier {
    private final Classifier classifier;

    ScreenedClassifier(Classifier classifier) {
      this.classifier = classifier;
    }

    @Override
    public Probabilities fit(Features features, double[][] classes, double[] weights, long seed) {
      return reduction(features).isEmpty()
          ? classifier.fit(features, classes, weights, seed)
          : prepare(features, weights, new int[weights.length]).fit(classes, 1, seed);
    }

    @Override
    public Classifier.FoldFitter prepare(Features features, double[] weights, int[] folds) {
      Reduction reduction = reduction(features);
      return reduction.isEmpty()
          ? classifier.prepare(features, weights, folds)
          : screened(classifier::prepare, reduction, weights, folds);
    }
  }
}
