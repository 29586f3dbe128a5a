package org.pcal.eif.internal.infer;

import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Confidence levels for repeated looks, by Lan and DeMets' error spending with Pocock's shape. By
 * look j of K the share ln(1 + (e − 1)j/K) of the error is spent. The looks' estimates are taken to
 * have independent increments, so their scores are a Brownian motion in the information.
 */
public final class ErrorSpending {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** The cells of the paths that have not crossed. This many give a bound to three digits. */
  private static final int CELLS = 120;

  /** No bound is further out than this many standard errors. */
  private static final double FURTHEST = 10;

  /** This many halvings find a bound to eight digits. */
  private static final int HALVINGS = 30;

  /** Each look has at least this multiple of the information before it. */
  private static final double LEAST_GROWTH = 1.01;

  private ErrorSpending() {}

  /**
   * Returns the level of each look's own interval, such that all K cover at once at a joint level.
   * A look's level does not depend on the later ones.
   *
   * @param information the precision of each look so far, positive and on any scale
   */
  public static double[] levels(double joint, int looks, double[] information) {
    double[] levels = new double[information.length];
    double[] points = {0};
    double[] masses = {1};
    double before = 0;
    for (int look = 1; look <= levels.length; look++) {
      double now = Math.max(information[look - 1], LEAST_GROWTH * before);
      double step = Math.sqrt(now - before);
      double staying = 1 - (1 - joint) * Math.log(1 + (Math.E - 1) * look / looks);
      double bound = FURTHEST / 2 * Math.sqrt(now);
      double change = bound;
      for (int halving = 0; halving < HALVINGS; halving++) {
        change /= 2;
        bound += mass(points, masses, step, -bound, bound) < staying ? change : -change;
      }
      levels[look - 1] = 1 - 2 * NORMAL.survivalProbability(bound / Math.sqrt(now));
      double[] nextPoints = new double[CELLS];
      double[] nextMasses = new double[CELLS];
      for (int cell = 0; cell < CELLS; cell++) {
        double from = bound * (2.0 * cell / CELLS - 1);
        nextPoints[cell] = from + bound / CELLS;
        nextMasses[cell] = mass(points, masses, step, from, from + 2 * bound / CELLS);
      }
      points = nextPoints;
      masses = nextMasses;
      before = now;
    }
    return levels;
  }

  /** Returns the mass that one normal step takes into an interval. */
  private static double mass(
      double[] points, double[] masses, double step, double from, double to) {
    double mass = 0;
    for (int at = 0; at < points.length; at++) {
      mass += masses[at] * NORMAL.probability((from - points[at]) / step, (to - points[at]) / step);
    }
    return mass;
  }
}
