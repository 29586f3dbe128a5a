package org.pcal.core.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.FeatureGroup;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Vectors;

/**
 * Searches a wide group for what a first fit leaves of one target. A few strong features are found
 * by forward selection, and many weak ones by a ridge regression. Each must pass a test, and
 * neither shrinks the first fit. The time is linear in the group's entries.
 */
final class GroupRidge {
  /** The ridge's penalties that are tried, in units of a row's mean squared length. */
  private static final double[] PENALTIES = {30, 8, 2, 0.6, 0.2, 0.05};

  /**
   * The z-statistic that held-out scores must reach. Every pair of rows enters it twice, so for
   * useless features its deviation is √2, and they pass about one time in twenty.
   */
  private static final double LEAST_Z = 2.5;

  /**
   * The largest z² of p useless features is about 2 ln p. A selected one must exceed that by this,
   * which a useless group does about one time in thirty.
   */
  private static final double SELECTION_MARGIN = 4;

  private static final int MOST_SELECTED = 24;

  /** A target must exceed its least value on this many rows. */
  private static final int LEAST_VARYING = 4;

  /** Rows that all lie in one fold are dealt into this many. */
  private static final int OWN_FOLDS = 4;

  /** Squares below this share of what they were before partialling are rounding. */
  private static final double NEGLIGIBLE = 1e-9;

  private final FeatureGroup.Sparse x;
  private final double[] target;
  private final double[] weights;
  private final double[] roots;
  private final List<double[]> unpenalised = new ArrayList<>();
  private final Partialling partialling;
  private final double[] scratch;

  /**
   * A linear score Xb − centre, in the target's units.
   *
   * @param coefficients b, or none for a score of zero
   * @param heldOut each row's score from the other folds
   * @param mutual as {@link #mutual}, for this score
   */
  record Score(double[] coefficients, double centre, double[] heldOut, double mutual) {
    static Score zero(int rows) {
      return new Score(new double[0], 0, new double[rows], 0);
    }
  }

  /** Takes the first fit's predictions of the target, and positive weights on any scale. */
  GroupRidge(FeatureGroup.Sparse x, double[] target, double[] fitted, double[] weights) {
    this.x = x;
    this.target = target;
    this.weights = Vectors.scaled(weights.length / Vectors.sum(weights), weights);
    roots = Arrays.stream(this.weights).map(Math::sqrt).toArray();
    unpenalised.add(fitted);
    partialling = new Partialling(roots, unpenalised);
    scratch = new double[varies() ? x.width() : 0];
  }

  /** A class of two or three rows, as most of a thousand are, is not worth the search. */
  private boolean varies() {
    double least = Arrays.stream(target).min().orElse(0);
    return Arrays.stream(target).filter(value -> value > least).count() >= LEAST_VARYING;
  }

  /**
   * Returns the features that pass a score test one by one. {@link #score} then leaves them out.
   */
  List<Integer> selectFeatures() {
    List<Integer> selected = new ArrayList<>();
    if (scratch.length == 0) {
      return selected;
    }
    double[] whole = SparseProducts.squares(x, weights);
    double[] left = whole.clone();
    double threshold =
        2 * Math.log(Arrays.stream(whole).filter(s -> s > 0).count() + 1.0) + SELECTION_MARGIN;
    int partialled = 0;
    while (selected.size() < MOST_SELECTED) {
      for (; partialled < partialling.basis().size(); partialled++) {
        double[] shared = products(x, roots, partialling.basis().get(partialled));
        Vectors.addTo(left, -1, Vectors.multiply(shared, shared));
      }
      int best = strongest(whole, left, threshold);
      if (best < 0) {
        break;
      }
      selected.add(best);
      double[] column = SparseProducts.column(x, best);
      unpenalised.add(column);
      partialling.add(column);
    }
    return selected;
  }

  /**
   * Returns the feature with the largest z² above a threshold, or −1. The residual variance is the
   * larger of the overall one and that on the feature's own rows, so one odd row cannot pass.
   *
   * @param whole each feature's sum of squares
   * @param left what partialling leaves of it
   */
  private int strongest(double[] whole, double[] left, double threshold) {
    double[] residuals = partialling.residuals(target);
    double[] squared = Vectors.times(residuals, residuals);
    double variance = Vectors.sum(squared) / squared.length;
    double[] observed = SparseProducts.squares(x, Vectors.multiply(squared, weights));
    double[] scores = products(x, roots, residuals);
    int best = -1;
    double largest = threshold;
    for (int j = 0; j < whole.length; j++) {
      if (left[j] > NEGLIGIBLE * whole[j]) {
        double z2 = scores[j] * scores[j] / (left[j] * Math.max(variance, observed[j] / whole[j]));
        best = z2 > largest ? j : best;
        largest = z2 > largest ? z2 : largest;
      }
    }
    return best;
  }

  /** Returns the ridge's score under the penalty that does best on held-out folds, if it passes. */
  Optional<Score> score(int[] folds) {
    double unit = scratch.length == 0 ? 0 : Vectors.sum(SparseProducts.squares(x, weights));
    if (unit == 0) {
      return Optional.empty();
    }
    double[] penalties = Vectors.scaled(unit / target.length, PENALTIES);
    double[][] heldOut = crossValidate(target, folds, penalties);
    double[] residuals = partialling.residuals(target);
    double variance = Vectors.dot(residuals, residuals) / residuals.length;
    int best = -1;
    double largest = LEAST_Z;
    double slope = 0;
    for (int p = 0; p < penalties.length; p++) {
      double[] left = partialling.residuals(heldOut[p]);
      double[] terms = Vectors.times(left, residuals);
      double squares = Vectors.dot(left, left);
      double z =
          Vectors.sum(terms) / Math.sqrt(Math.max(variance * squares, Vectors.dot(terms, terms)));
      if (z > largest) {
        best = p;
        largest = z;
        slope = Vectors.sum(terms) / squares;
      }
    }
    if (best < 0) {
      return Optional.empty();
    }
    double[] penalty = {penalties[best]};
    double[] dual = duals(target, Vectors.indices(target.length), penalty)[0];
    double[] coefficients = Vectors.scaled(slope, products(x, roots, dual));
    double centre = Vectors.dot(SparseProducts.times(x, coefficients), weights) / target.length;
    double mutual = slope * slope * mutual(residuals, folds, penalty);
    return Optional.of(
        new Score(coefficients, centre, Vectors.scale(heldOut[best], slope), mutual));
  }

  /**
   * Returns how much rows are scored by each other's residuals: the weighted mean over i of Σⱼ
   * hᵢⱼ²rᵢrⱼ, where row i's held-out score is Σⱼ hᵢⱼrⱼ. For pairs of equal rows that is the score's
   * whole mean square, and where every score rests on many rows it is near 0.
   *
   * <p>The matrix h is never formed. With random signs ε, the product of the scores of εr and of ε
   * has the mean Σⱼ hᵢⱼ²rⱼ (Hutchinson's estimator).
   *
   * @param residuals r, each multiplied by the root of its row's weight
   */
  private double mutual(double[] residuals, int[] folds, double[] penalty) {
    double[] signs = new double[roots.length];
    double[] flipped = new double[roots.length];
    for (int i = 0; i < signs.length; i++) {
      signs[i] = Hashes.uniform(0, i) < 0.5 ? -1 : 1;
      flipped[i] = signs[i] * residuals[i] / roots[i];
    }
    double[] products =
        Vectors.multiply(
            crossValidate(flipped, folds, penalty)[0], crossValidate(signs, folds, penalty)[0]);
    return Math.max(0, Vectors.dot(products, Vectors.times(residuals, roots)) / roots.length);
  }

  /** Fits some values, and returns for each penalty every row's score from the other folds. */
  private double[][] crossValidate(double[] values, int[] given, double[] penalties) {
    int[] folds = given.clone();
    if (Arrays.stream(given).allMatch(fold -> fold == given[0])) {
      Arrays.setAll(folds, i -> i % OWN_FOLDS);
    }
    double[][] heldOut = new double[penalties.length][folds.length];
    for (int fold : Arrays.stream(folds).distinct().toArray()) {
      int[] own = Vectors.indicesOf(folds, fold);
      int[] others = Vectors.where(folds.length, i -> folds[i] != fold);
      FeatureGroup.Sparse training = x.select(others);
      FeatureGroup.Sparse held = x.select(own);
      double[] otherRoots = Vectors.select(roots, others);
      double[] means =
          Vectors.scaled(
              1 / Vectors.dot(otherRoots, otherRoots), products(training, otherRoots, otherRoots));
      double[][] duals = duals(values, others, penalties);
      for (int p = 0; p < penalties.length; p++) {
        double[] coefficients = products(training, otherRoots, duals[p]);
        double[] scores = Vectors.filled(own.length, -Vectors.dot(means, coefficients));
        Vectors.scatter(
            Vectors.addTo(scores, 1, SparseProducts.times(held, coefficients)), own, heldOut[p]);
      }
    }
    return heldOut;
  }

  /**
   * Fits the ridge on some rows. With A and r what partialling leaves of X and of the values, it
   * returns α = (AAᵀ + λI)⁻¹r for each penalty λ. The coefficients are Aᵀα.
   */
  private double[][] duals(double[] values, int[] rows, double[] penalties) {
    FeatureGroup.Sparse own = x.select(rows);
    double[] ownRoots = Vectors.select(roots, rows);
    Partialling within =
        new Partialling(ownRoots, unpenalised.stream().map(u -> Vectors.select(u, rows)).toList());
    return ShiftedSolver.solve(
        v -> within.residuals(SparseProducts.times(own, products(own, ownRoots, v))),
        within.residuals(Vectors.select(values, rows)),
        penalties);
  }

  /**
   * Returns each weighted feature's product with a vector, in an array that the next call reuses.
   */
  private double[] products(FeatureGroup.Sparse rows, double[] rowRoots, double[] vector) {
    return SparseProducts.transposeTimes(rows, Vectors.times(rowRoots, vector), scratch);
  }
}
