package org.pcal.core.internal.features;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;
import org.pcal.eif.internal.data.Vectors;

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
 */
public record Screening(Learner learner, List<String> names, List<int[]> optional)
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
    return new Screening(learner.forPurpose(purpose), names, optional);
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

  private static Classifier.FoldFitter screened(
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
      Classifier.Probabilities fit =
          view.derived().isEmpty()
              ? first
              : preparer
                  .prepare(found.training(), ownWeights, ownFolds)
                  .fit(ownTargets, included, seed);
      return features -> fit.predict(view.of(features));
    };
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
