package org.pcal.nuisance.linear.internal;

import java.io.Serializable;
import java.util.List;
import org.pcal.api.Features;

/** A weighted mean of fits, each of so many columns. */
record Mixture(int width, List<Term> terms) implements Member.Fit {
  private static final int MAX_SWEEPS = 1000;

  record Term(double share, Member.Fit fit) implements Serializable {}

  /**
   * Returns the shares s ≥ 0 of sum one that minimise sᵀEs, by moving weight between one pair of
   * members at a time. Among equally good members the first keeps it.
   *
   * @param errors E, the summed products of the members' errors
   */
  static double[] bestShares(double[][] errors) {
    double[] shares = new double[errors.length];
    shares[0] = 1;
    double moved = 1;
    for (int sweep = 0; sweep < MAX_SWEEPS && moved > 1e-9; sweep++) {
      moved = 0;
      for (int from = 0; from < shares.length; from++) {
        for (int to = from + 1; to < shares.length; to++) {
          moved += Math.abs(move(errors, shares, from, to));
        }
      }
    }
    return shares;
  }

  private static double move(double[][] errors, double[] shares, int from, int to) {
    double curvature = errors[from][from] + errors[to][to] - 2 * errors[from][to];
    if (!(curvature > 1e-12 * errors[from][from])) {
      return 0;
    }
    double slope = 0;
    for (int m = 0; m < shares.length; m++) {
      slope += shares[m] * (errors[from][m] - errors[to][m]);
    }
    double amount = Math.max(-shares[to], Math.min(shares[from], slope / curvature));
    shares[from] -= amount;
    shares[to] += amount;
    return amount;
  }

  @Override
  public double[][] predict(Features features) {
    double[][] sums = new double[width][features.size()];
    for (Term term : terms) {
      double[][] predicted = term.fit().predict(features);
      for (int q = 0; q < width; q++) {
        Columns.add(sums[q], term.share(), predicted[q]);
      }
    }
    return sums;
  }
}
