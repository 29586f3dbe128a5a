package org.pcal.eif.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The pooled estimator of docs/method.md written out row by row, in that page's symbols, with none
 * of the engine's code. It covers ψ = x(y − g(xᵀθ)), which is a mean or least squares if g is the
 * identity, and logistic regression if g is the logistic function. Floors and allowances for few
 * labels are left out.
 */
final class PooledReference extends Notation {
  private final boolean logistic;

  /** μₖ, the outcome as each stage below the label predicts it, by stage and row. */
  private final double[][] mu;

  /** λₖ, the calibration factor of each stage's increment. All zeros is labels alone. */
  final double[] lambda;

  final double[] theta;

  PooledReference(List<Item> items, int[] fold, boolean logistic) {
    super(items, fold);
    this.logistic = logistic;
    mu = new double[top][rows.length];
    lambda = new double[top];
    theta = new double[size];
    solve();
    predict();
    calibrate();
    solve();
  }

  // The estimate. Every ψ and mₖ is x times a number, and the methods below give that number.

  private double g(double eta) {
    return logistic ? 1 / (1 + Math.exp(-eta)) : eta;
  }

  /** Returns mₖ: the calibrated increments up to stage k, or ψ itself at the label. */
  private double m(int k, int i) {
    double fitted = g(dot(rows[i].x(), theta));
    if (k == top) {
      return rows[i].y() - fitted;
    }
    return k == 0
        ? lambda[0] * (mu[0][i] - fitted)
        : m(k - 1, i) + lambda[k] * (mu[k][i] - mu[k - 1][i]);
  }

  /** Returns Uₖ = Σⱼ₌ₖ (Rⱼ/πⱼ)(mⱼ − mⱼ₋₁). */
  private double u(int k, int i) {
    return k > rows[i].reached() ? 0 : (m(k, i) - m(k - 1, i)) / pi(k, i) + u(k + 1, i);
  }

  /** Returns the augmented inverse probability weighted (AIPW) score ψ̃ = m₀ + U₁. */
  private double corrected(int i) {
    return m(0, i) + u(1, i);
  }

  /** Solves Σ wψ̃ = 0 by Newton's method. */
  private void solve() {
    for (int round = 0; round < 10; round++) {
      double[] total = vector(j -> sum(i -> w(i) * rows[i].x()[j] * corrected(i)));
      double[] change = divide(total, this::slope);
      Arrays.setAll(theta, j -> theta[j] + change[j]);
    }
  }

  /** Returns −w ∂ψ̃/∂θ over xxᵀ. All rows count for the share λ₀, and the labels for the rest. */
  private double slope(int i) {
    double fitted = g(dot(rows[i].x(), theta));
    return (lambda[0] * w(i) + (1 - lambda[0]) * labelWeight(i))
        * (logistic ? fitted * (1 - fitted) : 1);
  }

  // Predictions

  /** Fits the outcome from the free stage up. */
  private void predict() {
    double[] first = freeStage(i -> rows[i].y());
    double[] latest = first.clone();
    for (int tier = 1; tier < top; tier++) {
      int k = tier;
      IntToDoubleFunction answer = i -> rows[i].answers()[k - 1];
      double[] expected = crossFit(i -> known(k - 1, i), answer, i -> rows[i].reached() >= k);
      IntFunction<double[]> surprise = i -> new double[] {answer.applyAsDouble(i) - expected[i]};
      double[] correction = crossFit(surprise, i -> rows[i].y() - latest[i], this::labelled);
      for (int i = 0; i < rows.length; i++) {
        // A correction may not take a prediction outside the range of the other folds' labels.
        DoubleSummaryStatistics seen = seen(i, j -> rows[j].y());
        seen.accept(latest[i]);
        latest[i] = clip(latest[i] + correction[i], seen.getMin(), seen.getMax());
        mu[k][i] = latest[i] - first[i];
      }
    }
    // Stage 0 is fitted again to the outcome less the corrections, and they are added to that fit.
    double[] refitted = freeStage(i -> rows[i].y() - mu[top - 1][i]);
    for (double[] stage : mu) {
      Arrays.setAll(stage, i -> stage[i] + refitted[i]);
    }
  }

  /** Predicts a target from the free features, at most its own range outside that range. */
  private double[] freeStage(IntToDoubleFunction target) {
    double[] predicted = crossFit(i -> known(0, i), target, this::labelled);
    for (int i = 0; i < rows.length; i++) {
      DoubleSummaryStatistics seen = seen(i, target);
      double range = seen.getMax() - seen.getMin();
      predicted[i] = clip(predicted[i], seen.getMin() - range, seen.getMax() + range);
    }
    return predicted;
  }

  /** Predicts a target on each fold's rows from the teaching rows of the other four. */
  private double[] crossFit(
      IntFunction<double[]> inputs, IntToDoubleFunction target, IntPredicate teaches) {
    Map<Integer, ToDoubleFunction<double[]>> fits = new HashMap<>();
    for (int f = 0; f < 5; f++) {
      double[][] features = others(f, teaches).mapToObj(inputs).toArray(double[][]::new);
      fits.put(f, MarginalSlopes.fit(features, others(f, teaches).mapToDouble(target).toArray()));
    }
    return all().mapToDouble(i -> fits.get(fold[i]).applyAsDouble(inputs.apply(i))).toArray();
  }

  /** Returns all that stage k shows of a row: its features and its first k answers. */
  private double[] known(int k, int i) {
    DoubleStream answers = Arrays.stream(rows[i].answers(), 0, k);
    return DoubleStream.concat(Arrays.stream(rows[i].features()), answers).toArray();
  }

  /**
   * Finds the λ that minimise the variance of the draw at the estimate from labels alone. The
   * criterion is a parabola in each factor, so three points give that factor's best value.
   */
  private void calibrate() {
    double[] importance = new double[rows.length];
    for (int j = 0; j < size; j++) {
      // The intercept stands at the covariates' means, and each coefficient is in its own unit.
      double[] a = j == 0 ? unit(0) : divide(unit(j), this::slope);
      double scale = sum(i -> labelWeight(i) * Math.abs(dot(a, rows[i].x())));
      Arrays.setAll(importance, i -> importance[i] + square(dot(a, rows[i].x()) / scale));
    }
    for (int turn = 0; turn < 20 * top; turn++) {
      int k = turn % top;
      double[] at = new double[3];
      for (int point = 0; point < 3; point++) {
        lambda[k] = point - 1;
        at[point] = sum(i -> importance[i] * labelWeight(i) * w(i) * loss(i));
      }
      double best = (at[0] - at[2]) / (2 * (at[0] - 2 * at[1] + at[2]));
      lambda[k] = clip(best, 0, k == 0 ? 1 : 2);
    }
  }

  /**
   * Returns a row's variance from the draw, Σₖ (1/πₖ − 1/πₖ₋₁)(ψ − mₖ₋₁)². A tenth of its weight is
   * moved to the last term, so that every tier has some rows to be calibrated on.
   */
  private double loss(int i) {
    double loss = 0.1 * (1 / pi(top, i) - 1) * square(m(top, i) - m(top - 1, i));
    for (int k = 1; k <= top; k++) {
      loss += 0.9 * (1 / pi(k, i) - 1 / pi(k - 1, i)) * square(m(top, i) - m(k - 1, i));
    }
    return loss;
  }

  // Variances. A row's influence on cᵀθ is its score times w·cᵀJ⁻¹x.

  /** Returns the sandwich variance of cᵀθ for a population: Σ ψ̃² over the totals of units. */
  double populationVariance(double[] c, IntFunction<Integer> unit, IntToDoubleFunction factor) {
    return squaredTotals(c, unit, i -> Math.sqrt(factor.applyAsDouble(i)) * corrected(i));
  }

  /** Returns the variance of cᵀθ for the pool: Σₖ (πₖ₋₁ − πₖ)Uₖ² over the units that were drawn. */
  double poolVariance(double[] c, IntFunction<Integer> unit, IntToDoubleFunction factor) {
    double variance = 0;
    for (int stage = 1; stage <= top; stage++) {
      int k = stage;
      IntToDoubleFunction share = i -> factor.applyAsDouble(i) * (pi(k - 1, i) - pi(k, i));
      variance += squaredTotals(c, unit, i -> Math.sqrt(share.applyAsDouble(i)) * u(k, i));
    }
    return variance;
  }

  /**
   * Returns HC2's factor 1/(1 − h). The share λ₀ of the equation is fitted on the whole pool, where
   * a row's leverage h is smaller by its probability.
   */
  double hc2(int i) {
    double h = labelWeight(i) * dot(rows[i].x(), divide(rows[i].x(), this::labelWeight));
    return 1 / (1 - h * (1 - lambda[0] + lambda[0] * pi(top, i)));
  }

  private double squaredTotals(double[] c, IntFunction<Integer> unit, IntToDoubleFunction score) {
    double[] a = divide(c, this::slope);
    double[] totals = new double[rows.length];
    all()
        .forEach(i -> totals[unit.apply(i)] += w(i) * dot(a, rows[i].x()) * score.applyAsDouble(i));
    return dot(totals, totals);
  }
}
