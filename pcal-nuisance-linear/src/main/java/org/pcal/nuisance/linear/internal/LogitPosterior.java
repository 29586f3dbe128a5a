package org.pcal.nuisance.linear.internal;

import static org.pcal.nuisance.linear.internal.Columns.add;
import static org.pcal.nuisance.linear.internal.Columns.dot;
import static org.pcal.nuisance.linear.internal.Columns.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The posterior mode of a multinomial logit, by Newton's method, with penalties by empirical Bayes.
 *
 * <p>Each kind of effect has Student's distribution as its prior, so that one strong predictor
 * among many weak ones is not shrunk with them. The prior's scale follows MacKay's update of the
 * Laplace approximation after each step.
 *
 * <p>A step's time is quadratic in the number of effects, so the intercepts of many classes are no
 * effects. They are offsets, which iterative scaling updates before each step.
 */
final class LogitPosterior {
  private static final int MOST_STEPS = 30;

  /** Steps end when one promises less log likelihood than this, a small part of one parameter's. */
  private static final double TOLERANCE = 0.01;

  /** No step moves a row's score by more, since the quadratic model fails beyond it. */
  private static final double LONGEST_STEP = 4;

  /** Wide enough for any rate, and finite so that a class that no row has keeps some chance. */
  private static final double INTERCEPT_VARIANCE = 100;

  /** The prior's degrees of freedom. */
  private static final double FREEDOM = 3;

  /** A prior's scale starts at one unit of log odds, and keeps this many effects' faith in that. */
  private static final double FAITH = 0.1;

  /** The greatest prior variance. It bounds the fit where the features separate the classes. */
  private static final double MOST_VARIANCE = 64;

  /** An offset's prior is worth this many rows of its class, as in Laplace's rule of succession. */
  private static final double PSEUDO_COUNT = 1;

  private final ClassRows rows;
  private final boolean scalesOffsets;
  private final double[] offsets;
  private final List<Effect> effects = new ArrayList<>();
  private final Map<Effect.Kind, Double> variances = new EnumMap<>(Effect.Kind.class);
  private double[] coefficients = new double[0];
  private double[] penalties = new double[0];
  private final double[][] scores;

  /** By class, each row's probability and its weighted residual. */
  private final double[][] probabilities;

  private final double[][] residuals;

  /** For each effect, its regressor's mean over the classes of each row. */
  private double[][] means = new double[0][];

  private DMatrixRMaj covariance = new DMatrixRMaj(0, 0);

  /** Takes whether the classes' intercepts are offsets, and so will not be among the effects. */
  LogitPosterior(ClassRows rows, boolean scalesOffsets) {
    this.rows = rows;
    this.scalesOffsets = scalesOffsets;
    offsets = new double[rows.classes().length];
    scores = new double[rows.classes().length][rows.size()];
    probabilities = new double[scores.length][rows.size()];
    residuals = new double[scores.length][rows.size()];
  }

  List<Effect> effects() {
    return effects;
  }

  double coefficient(int effect) {
    return coefficients[effect];
  }

  /** Returns each class's offset. */
  double[] offsets() {
    return offsets;
  }

  /** Adds effects, and climbs to the new mode. */
  void include(List<Effect> more) {
    int before = effects.size();
    effects.addAll(more);
    coefficients = Arrays.copyOf(coefficients, effects.size());
    penalties = Arrays.copyOf(penalties, effects.size());
    for (int e = before; e < penalties.length; e++) {
      Effect effect = effects.get(e);
      penalties[e] =
          effect.kind() == Effect.Kind.INTERCEPT
              ? 1 / INTERCEPT_VARIANCE
              : effect.unit() * effect.unit();
    }
    for (int step = 0; step < MOST_STEPS && step(); step++) {
      EnumSet.complementOf(EnumSet.of(Effect.Kind.INTERCEPT)).forEach(this::updatePenalties);
    }
  }

  /**
   * Returns the squared score statistic of an effect that is left out. Its variance is raised where
   * the residuals are larger than the model expects, so that one surprising row cannot pass it.
   */
  double scoreTest(Effect candidate) {
    int k = candidate.classes()[0];
    double[] x = rows.column(candidate, 0);
    double score = 0;
    double observed = 0;
    double expected = 0;
    for (int i = 0; i < x.length; i++) {
      double term = residuals[k][i] * x[i];
      score += term;
      observed += term * term;
      expected += rows.weights()[i] * probabilities[k][i] * (1 - probabilities[k][i]) * x[i] * x[i];
    }
    double[] shared = information(candidate, mean(candidate), effects.size());
    double left = expected;
    for (int a = 0; a < shared.length; a++) {
      for (int b = 0; b < shared.length; b++) {
        left -= shared[a] * covariance.unsafe_get(a, b) * shared[b];
      }
    }
    // The information of a unit prior keeps a candidate that adds nothing from dividing by zero.
    double prior = candidate.unit() * candidate.unit() / MOST_VARIANCE;
    return score
        * score
        / ((Math.max(0, left) + prior) * Math.max(1, observed / (expected + prior)));
  }

  private void updateProbabilities() {
    for (int k = 0; k < scores.length; k++) {
      System.arraycopy(scores[k], 0, probabilities[k], 0, rows.size());
    }
    LogitModel.softmax(probabilities);
  }

  /**
   * Sets each offset to ln((O + a)/(E + a)), where O is the class's count, E the count that is
   * expected without its offset, and a the pseudo-count: the gamma-Poisson posterior mean.
   */
  private void scaleOffsets() {
    for (int k = 0; k < offsets.length; k++) {
      double observed = dot(rows.classes()[k], rows.weights());
      double expected = dot(probabilities[k], rows.weights()) * Math.exp(-offsets[k]);
      double change = Math.log((observed + PSEUDO_COUNT) / (expected + PSEUDO_COUNT)) - offsets[k];
      offsets[k] += change;
      add(scores[k], change, rows.ones());
    }
  }

  /** Takes one Newton step, unless it would gain next to nothing. */
  private boolean step() {
    updateProbabilities();
    if (scalesOffsets) {
      scaleOffsets();
      updateProbabilities();
    }
    for (int k = 0; k < scores.length; k++) {
      for (int i = 0; i < rows.size(); i++) {
        residuals[k][i] = rows.weights()[i] * (rows.classes()[k][i] - probabilities[k][i]);
      }
    }
    int size = effects.size();
    means = effects.stream().map(this::mean).toArray(double[][]::new);
    DMatrixRMaj gradient = new DMatrixRMaj(size, 1);
    DMatrixRMaj hessian = new DMatrixRMaj(size, size);
    for (int a = 0; a < size; a++) {
      Effect effect = effects.get(a);
      gradient.data[a] = -penalties[a] * coefficients[a];
      for (int n = 0; n < effect.classes().length; n++) {
        gradient.data[a] += dot(residuals[effect.classes()[n]], rows.column(effect, n));
      }
      double[] row = information(effect, means[a], a + 1);
      row[a] += penalties[a];
      for (int b = 0; b <= a; b++) {
        hessian.unsafe_set(a, b, row[b]);
        hessian.unsafe_set(b, a, row[b]);
      }
    }
    covariance = new DMatrixRMaj(size, size);
    if (size == 0 || !CommonOps_DDRM.invertSPD(hessian, covariance)) {
      return false;
    }
    double[] direction = CommonOps_DDRM.mult(covariance, gradient, null).data;
    if (!(dot(direction, gradient.data) / 2 > TOLERANCE)) {
      return false;
    }
    move(direction);
    return true;
  }

  private void move(double[] direction) {
    double[][] change = new double[scores.length][rows.size()];
    for (int a = 0; a < direction.length; a++) {
      Effect effect = effects.get(a);
      for (int n = 0; n < effect.classes().length; n++) {
        add(change[effect.classes()[n]], direction[a], rows.column(effect, n));
      }
    }
    // Only a class that gains on a row's expected score can take it over.
    double longest = 0;
    for (int i = 0; i < rows.size(); i++) {
      double mean = 0;
      double most = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < change.length; k++) {
        mean += probabilities[k][i] * change[k][i];
        most = change[k][i] > most ? change[k][i] : most;
      }
      longest = most - mean > longest ? most - mean : longest;
    }
    double share = Math.min(1, LONGEST_STEP / longest);
    add(coefficients, share, direction);
    for (int k = 0; k < scores.length; k++) {
      add(scores[k], share, change[k]);
    }
  }

  private double[] mean(Effect effect) {
    double[] mean = new double[rows.size()];
    for (int n = 0; n < effect.classes().length; n++) {
      double[] p = probabilities[effect.classes()[n]];
      double[] x = rows.column(effect, n);
      for (int i = 0; i < mean.length; i++) {
        mean[i] += p[i] * x[i];
      }
    }
    return mean;
  }

  /** Returns an effect's Fisher information with each of the first effects. */
  private double[] information(Effect effect, double[] mean, int count) {
    double[] row = new double[count];
    double[] weighted = times(rows.weights(), mean);
    if (scores.length == 2) {
      // Only the second class has effects, so each entry is one product.
      weighted = times(weighted, probabilities[0]);
      for (int b = 0; b < count; b++) {
        row[b] = dot(weighted, rows.column(effects.get(b), 0));
      }
      return row;
    }
    for (int b = 0; b < count; b++) {
      row[b] = -dot(weighted, means[b]);
    }
    for (int n = 0; n < effect.classes().length; n++) {
      int k = effect.classes()[n];
      double[] own =
          effect.classes().length == 1
              ? weighted
              : times(times(rows.weights(), probabilities[k]), rows.column(effect, n));
      for (int b = 0; b < count; b++) {
        Effect other = effects.get(b);
        for (int m = 0; m < other.classes().length; m++) {
          row[b] += other.classes()[m] == k ? dot(own, rows.column(other, m)) : 0;
        }
      }
    }
    return row;
  }

  private void updatePenalties(Effect.Kind kind) {
    int[] own =
        IntStream.range(0, penalties.length).filter(e -> effects.get(e).kind() == kind).toArray();
    double before = variances.getOrDefault(kind, 1.0);
    double squares = FAITH;
    double determined = FAITH;
    double[] tails = new double[penalties.length];
    for (int e : own) {
      double unit = effects.get(e).unit() * effects.get(e).unit();
      double square = unit * coefficients[e] * coefficients[e];
      double doubt = covariance.unsafe_get(e, e);
      tails[e] = (FREEDOM + 1) / (FREEDOM + (square + unit * doubt) / before);
      squares += tails[e] * square;
      determined += Math.max(0, 1 - penalties[e] * doubt);
    }
    double variance = squares / determined;
    variances.put(kind, variance);
    for (int e : own) {
      double unit = effects.get(e).unit();
      penalties[e] = unit * unit / Math.min(MOST_VARIANCE, variance / tails[e]);
    }
  }
}
