package org.pcal.eif.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.pcal.api.Candidates;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.Loadings;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Scores;

/**
 * Chooses a design's floor by the widths that its intervals are forecast to have.
 *
 * <p>An optimizer minimises the variance, and so takes labels from rows whose predictions look
 * right. But a function with few labels has an interval as wide as the errors that those could have
 * missed, and that grows with the largest weights. The floor is raised for as long as this shortens
 * the intervals. At the uniform rate it leaves nothing to design, so a design that is not forecast
 * to beat uniform labels is not drawn.
 */
final class FloorChoice {
  /** The floors that are tried, as shares of the rate at which the money would label uniformly. */
  private static final double[] SHARES = {0.2, 0.4, 0.6, 0.8, 1};

  /** The usual floor, which only bounds the weights. */
  static final double LOWEST = SHARES[0];

  /** The normal quantile of 95% intervals. A wave does not know the level of later estimates. */
  private static final double CRITICAL = 1.96;

  private final PoolLoadings pool;
  private final boolean binomial;
  private final Candidates units;
  private final double[] together;
  private final List<SparseVector> loadings;

  /** By stage and row, the fitted gain per squared loading, times the rows that it stands for. */
  private final double[][] variances;

  /** The size of an error that no label showed, in the unit of the loadings. */
  private final double errorSize;

  FloorChoice(DesignBasis basis, GainFunction gains) {
    pool = PoolLoadings.of(basis);
    Rows rows = pool.rows();
    together = pool.together(rows);
    loadings = pool.standardised(rows);
    Loadings all = pool.of(rows);
    double[] squares = all.squares(pool.toFocus());
    Vectors.multiply(squares, Vectors.times(rows.weights(), rows.weights()));
    units = gains.of(rows);
    variances = new double[rows.stages()][rows.size()];
    for (int k = 0; k < variances.length; k++) {
      for (int i = 0; i < rows.size(); i++) {
        if (squares[i] > 0 && !rows.moot(k + 1, i)) {
          double ofRow = units.gains()[k][i] * rows.prices()[k][i] / units.prices()[k][i];
          variances[k][i] = pool.multiplicity() * gains.scale() * ofRow / squares[i];
        }
      }
    }
    binomial = all.zeroOrOne();

    errorSize = binomial ? 1 : 2 * deviation(pool);
  }

  /** Returns the standard deviation of the labels' own residuals, in the unit of the loadings. */
  private static double deviation(PoolLoadings pool) {
    Functional functional = pool.setup().functional();
    Sample labels = pool.evidence().labels();
    double[][] influences =
        pool.toFocus()
            .on(labels.covariates(), labels.size())
            .apply(Scores.of(functional, pool.theta(), labels));
    Loadings own =
        new Loadings(functional, pool.theta(), labels.covariates(), labels.weights(), labels);
    double unit = Vectors.dot(own.squares(pool.toFocus()), labels.weights());
    return unit > 0
        ? Math.sqrt(Vectors.dot(Matrices.rowSquares(influences), labels.weights()) / unit)
        : 0;
  }

  /** Returns the best floor's share, given the policy under each. */
  double share(DoubleFunction<FlooredPolicy> policies) {
    double best = LOWEST;
    double[][] probabilities = policies.apply(best).apply(units);
    double least = squaredWidths(probabilities, errorSize);
    if (least == squaredWidths(probabilities, 0)) {
      // The variance decides every width, and the lowest floor gives the least variance.
      return best;
    }
    for (double share : Arrays.copyOfRange(SHARES, 1, SHARES.length)) {
      double widths = squaredWidths(policies.apply(share).apply(units), errorSize);
      if (widths < least) {
        least = widths;
        best = share;
      }
    }
    return best;
  }

  /** Returns the sum of the functions' squared half-widths. */
  private double squaredWidths(double[][] probabilities, double error) {
    double[] labels = probabilities[probabilities.length - 1];
    double sum = 0;
    for (SparseVector function : loadings) {
      double variance = 0;

      for (int at = 0; at < function.count(); at++) {
        int row = function.indices()[at];
        double square = function.values()[at] * function.values()[at];
        for (int k = 0; k < variances.length; k++) {
          variance += square * variances[k][row] * (1 / Math.min(1, probabilities[k][row]) - 1);
        }
      }
      double unseen = error * pool.unseen(function, together, row -> 1, row -> labels[row]);
      double scale =
          binomial && unseen > 0
              ? pool.multiplicity() * Vectors.sum(Vectors.abs(function.values()))
              : Double.POSITIVE_INFINITY;
      sum += Math.pow(PoolLoadings.halfWidth(CRITICAL, variance, unseen, scale), 2);
    }
    return sum;
  }
}
