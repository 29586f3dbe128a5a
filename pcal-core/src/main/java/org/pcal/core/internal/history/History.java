package org.pcal.core.internal.history;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.pcal.api.Classifier;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Features;
import org.pcal.api.Featurizer;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;
import org.pcal.api.Table;
import org.pcal.core.internal.features.FeatureSet;
import org.pcal.eif.internal.data.Vectors;

/**
 * What old labels teach, as one more free prediction of each outcome. A new study's own labels
 * calibrate it, and the old ones never enter its estimating equation. So they may be biased, stale
 * or chosen by hand.
 *
 * <p>A learner fits the old labels from the free columns. {@link ItemEffects} then fit what it
 * leaves, from the coarsest kind of item to the finest. Effects that the old rows could not
 * confirm, because each item is there once, become a further feature for the new labels to weigh.
 */
public final class History implements Featurizer.Encoding {
  /** The name of the features, and of their source in a result. */
  public static final String SOURCE = "history";

  /** The learner is fitted on this many old rows at most. The items' effects use all. */
  private static final int FITTED_ROWS = 20_000;

  /** This many residuals are kept for {@link #standIns}. */
  private static final int KEPT_RESIDUALS = 1000;

  /** This share of the stand-ins ignores the prediction, lest a design trust a stale history. */
  private static final double DOUBT = 0.15;

  private final FeatureSet features;
  private final Outcomes outcomes;
  private final Classifier.Probabilities fit;
  private final List<ItemEffects> confirmed = new ArrayList<>();
  private final List<ItemEffects> unconfirmed = new ArrayList<>();
  private final double[][] someLabels;
  private final double[][] someResiduals;
  private final int rows;

  /**
   * The outcome's columns.
   *
   * @param names the name of each one's prediction
   * @param classes whether they are the indicators of classes
   * @param twoValued whether there is one, and its old labels have two values
   */
  private record Outcomes(
      List<String> names, boolean classes, boolean twoValued, double[] least, double[] greatest)
      implements Serializable {}

  /**
   * Labelled rows, ready to be learnt from.
   *
   * @param cells their free columns, in random order
   * @param labels their outcomes, by column
   */
  public record Lesson(Table cells, Features features, double[][] labels) {}

  /**
   * Fits the old labels.
   *
   * @param features what made the lesson's features, and makes the pool's
   * @param outcomeNames a name for each column of the labels
   * @param items sets of columns that identify items, the coarsest first
   */
  public History(
      Lesson lesson,
      FeatureSet features,
      Learner learner,
      List<String> outcomeNames,
      boolean classes,
      List<List<String>> items) {
    double[][] labels = lesson.labels;
    this.features = features;
    rows = lesson.cells.size();
    outcomes =
        new Outcomes(
            outcomeNames.size() == 1
                ? List.of(SOURCE)
                : outcomeNames.stream().map(name -> SOURCE + "[" + name + "]").toList(),
            classes,
            labels.length == 1 && Arrays.stream(labels[0]).distinct().limit(3).count() == 2,
            Stream.of(labels).mapToDouble(y -> Arrays.stream(y).min().orElseThrow()).toArray(),
            Stream.of(labels).mapToDouble(y -> Arrays.stream(y).max().orElseThrow()).toArray());
    int[] fitted = spread(FITTED_ROWS);
    fit = fit(learner, lesson.features.select(fitted), Vectors.select(labels, fitted), outcomes);
    double[][] residuals = Vectors.plus(labels, -1, fit.predict(lesson.features));
    someLabels = Vectors.select(labels, spread(KEPT_RESIDUALS));
    someResiduals = Vectors.select(residuals, spread(KEPT_RESIDUALS));
    for (List<String> columns : items) {
      // Unconfirmed effects are a feature apart, so they leave the residuals to the others.
      double[][] left = Stream.of(residuals).map(double[]::clone).toArray(double[][]::new);
      ItemEffects effects = ItemEffects.fit(columns, lesson.cells, left).orElse(null);
      if (effects != null) {
        (effects.confirmed() ? confirmed : unconfirmed).add(effects);
        residuals = effects.confirmed() ? left : residuals;
      }
    }
  }

  /** Returns up to {@code most} of the old rows, evenly spaced over all the history's tables. */
  private int[] spread(int most) {
    int[] some = new int[Math.min(most, rows)];
    Arrays.setAll(some, i -> (int) ((long) i * rows / some.length));
    return some;
  }

  private static Classifier.Probabilities fit(
      Learner learner, Features x, double[][] labels, Outcomes outcomes) {
    double[] weights = Vectors.filled(x.size(), 1);
    Classifier classifier = learner.classifier().orElseGet(() -> Classifier.byRegression(learner));
    if (outcomes.classes) {
      return classifier.fit(x, labels, weights, 0);
    }
    if (outcomes.twoValued) {
      double low = outcomes.least[0];
      double high = outcomes.greatest[0];
      double[][] indicators = {
        Arrays.stream(labels[0]).map(y -> y == low ? 1 : 0).toArray(),
        Arrays.stream(labels[0]).map(y -> y == low ? 0 : 1).toArray()
      };
      Classifier.Probabilities chances = classifier.fit(x, indicators, weights, 0);
      return rows ->
          new double[][] {
            Arrays.stream(chances.predict(rows)[1]).map(p -> low + (high - low) * p).toArray()
          };
    }
    List<Predictor> fits = Stream.of(labels).map(y -> learner.fit(x, y, weights, 0)).toList();
    return rows -> fits.stream().map(one -> one.predict(rows)).toArray(double[][]::new);
  }

  /** Returns the number of old rows that it learnt from. */
  public int rows() {
    return rows;
  }

  @Override
  public List<FeatureGroup> encode(Table block) {
    double[][] predictions =
        block.size() == 0
            ? new double[outcomes.names.size()][0]
            : fit.predict(features.encode(block, new double[0][]));
    confirmed.forEach(effects -> effects.addTo(predictions, block));
    for (int k = 0; k < predictions.length; k++) {
      for (int row = 0; row < block.size(); row++) {
        predictions[k][row] = withinRange(k, predictions[k][row]);
      }
    }
    FeatureGroup predicted = new FeatureGroup.Dense(SOURCE, outcomes.names, predictions);
    if (unconfirmed.isEmpty()) {
      return List.of(predicted);
    }
    double[][] sums = new double[predictions.length][block.size()];
    unconfirmed.forEach(effects -> effects.addTo(sums, block));
    List<String> names = outcomes.names.stream().map(name -> name + " of the same item").toList();
    return List.of(new FeatureGroup.Dense(SOURCE, names, sums), predicted);
  }

  /** Returns the predictions, by outcome, from the features of a model whose last part this is. */
  public double[][] predictions(Features all) {
    return Arrays.copyOfRange(all.columns(), all.width() - outcomes.names.size(), all.width());
  }

  /** Draws labels that some rows might have, from which a first wave can be designed. */
  public double[][] standIns(Features all, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] expected = predictions(all);
    double[][] labels = new double[expected.length][all.size()];
    for (int row = 0; row < all.size(); row++) {
      int old = random.nextInt(someLabels[0].length);
      boolean doubted = random.nextDouble() < DOUBT;
      int at = row;
      double left = random.nextDouble() * Stream.of(expected).mapToDouble(p -> p[at]).sum();
      for (int k = 0; k < labels.length; k++) {
        double mean = expected[k][row];
        if (doubted) {
          labels[k][row] = someLabels[k][old];
        } else if (outcomes.classes) {
          labels[k][row] = left >= 0 && (left < mean || k == labels.length - 1) ? 1 : 0;
          left -= mean;
        } else if (outcomes.twoValued) {
          double range = outcomes.greatest[k] - outcomes.least[k];
          boolean high = outcomes.least[k] + range * random.nextDouble() < mean;
          labels[k][row] = high ? outcomes.greatest[k] : outcomes.least[k];
        } else {
          labels[k][row] = withinRange(k, mean + someResiduals[k][old]);
        }
      }
    }
    return labels;
  }

  private double withinRange(int outcome, double value) {
    return Math.max(outcomes.least[outcome], Math.min(outcomes.greatest[outcome], value));
  }
}
