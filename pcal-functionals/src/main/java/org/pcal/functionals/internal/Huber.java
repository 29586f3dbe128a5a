package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.pcal.api.InputException;
import org.pcal.api.Sample;

/**
 * Huber's regression: r = y − η, cut off at ±δ. δ is in the outcome's units and is not estimated,
 * so that the estimand does not depend on which rows are labelled.
 */
final class Huber extends Regression {

  /** Both the descent and its line search have long converged by then, if they ever do. */
  private static final int STEPS = 200;

  /** The share of a reweighted fit's curvature that rows outside the band keep. */
  private static final double OUTER_CURVATURE = 1e-4;

  /** The fit has converged once no row moves by more than this share of δ. */
  private static final double PRECISION = 1e-9;

  /** Moves below this share of the largest outcome are rounding. */
  private static final double NEGLIGIBLE_MOVE = 1e-13;

  /** A line search may leave this share of its slope, which the next step takes up. */
  private static final double LINE_PRECISION = 1e-3;

  /** After so long a step every row that moves is outside the band. */
  private static final double FARTHEST = 1e30;

  private final double delta;

  Huber(Terms terms, double delta) {
    super(terms);
    if (!(delta > 0)) {
      throw new InputException(
          "Option delta must be positive, but is " + Outcomes.text(delta) + ".");
    }
    this.delta = delta;
  }

  @Override
  double residual(double y, double eta) {
    return Math.max(-delta, Math.min(delta, y - eta));
  }

  /**
   * Returns 1 within ±δ. If that band holds too few rows to tell its probability, it is widened to
   * hold n^⅔ of them, and each counts for less in proportion.
   */
  @Override
  double[] slopes(double[] theta, Sample sample) {
    double[] sizes = errors(theta, sample);
    Arrays.setAll(sizes, i -> Math.abs(sizes[i]));
    int least = (int) Math.min(sizes.length / 2.0, theta.length + Math.pow(sizes.length, 2.0 / 3));
    double band =
        Arrays.stream(sizes).filter(size -> size <= delta).count() >= least
            ? delta
            : Arrays.stream(sizes).sorted().toArray()[least - 1];
    return Arrays.stream(sizes).map(size -> size <= band ? delta / band : 0).toArray();
  }

  @Override
  public double[] start(Sample sample) {
    return leastSquares(sample);
  }

  /** Collinear covariates are left to the engine, which names them. */
  @Override
  public Optional<double[]> solve(Sample sample, double[] offset) {
    if (Columns.collinear(terms.unpack(sample).covariates(), sample.weights())) {
      return Optional.empty();
    }
    return Optional.of(descend(sample, offset).orElseThrow(() -> unsolved("huber")));
  }

  /**
   * Newton's method with an exact line search. Rows outside the band keep a trace of curvature, so
   * that there is a direction even when the band is empty.
   */
  private Optional<double[]> descend(Sample sample, double[] offset) {
    double[][] x = terms.unpack(sample).covariates();
    double[] weights = sample.weights();
    double[] theta = start(sample);
    double[] curvature = new double[weights.length];
    for (int step = 0; step < STEPS; step++) {
      double[] raw = errors(theta, sample);
      double[] pulls = Columns.product(weights, residuals(theta, sample));
      double[] value = Columns.sums(x, pulls, offset);
      Arrays.setAll(
          curvature,
          i ->
              weights[i]
                  * (Math.abs(raw[i]) <= delta ? 1 : OUTER_CURVATURE * delta / Math.abs(raw[i])));
      Optional<double[]> found =
          Columns.solve(x, curvature, value).or(() -> Columns.solve(x, weights, value));
      double[] direction = found.orElseThrow();
      double[] moves = Columns.times(x, direction);
      if (negligible(moves, sample.outcomes()[0])) {
        return Optional.of(theta);
      }
      double drift = Columns.dot(offset, direction);
      double length = root(t -> drift + pull(raw, moves, weights, t));
      if (Double.isInfinite(length)) {
        return Optional.empty();
      }
      Arrays.setAll(theta, j -> theta[j] + length * direction[j]);
    }
    return Optional.empty();
  }

  private boolean negligible(double[] moves, double[] y) {
    double largest = Arrays.stream(y).map(Math::abs).max().orElse(0);
    double typical = Math.min(delta, largest);
    return Arrays.stream(moves)
        .allMatch(move -> Math.abs(move) <= PRECISION * typical + NEGLIGIBLE_MOVE * largest);
  }

  /** Returns the equation's component along a direction, after a step of the given length. */
  private double pull(double[] raw, double[] moves, double[] weights, double length) {
    double sum = 0;
    for (int i = 0; i < raw.length; i++) {
      sum += weights[i] * moves[i] * residual(raw[i], length * moves[i]);
    }
    return sum;
  }

  /** Returns where a falling function that is positive at 0 reaches zero, or infinity. */
  private static double root(DoubleUnaryOperator falling) {
    double enough = LINE_PRECISION * falling.applyAsDouble(0);
    if (falling.applyAsDouble(FARTHEST) > enough) {
      return Double.POSITIVE_INFINITY;
    }
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int step = 0; step < STEPS; step++) {
      double value = falling.applyAsDouble(length);
      if (Math.abs(value) <= enough) {
        break;
      }
      if (value > 0) {
        low = length;
      } else {
        high = length;
      }
      length = Double.isInfinite(high) ? 2 * low : (low + high) / 2;
    }
    return length;
  }
}
