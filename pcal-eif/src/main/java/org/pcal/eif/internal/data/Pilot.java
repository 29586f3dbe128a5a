package org.pcal.eif.internal.data;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The chance f that each sampling unit had of being among a study's first labels.
 *
 * <p>In a simple random sample all have the same. Labels that were picked by hand have f = 1, rows
 * that came later have f = 0, and an unequal pilot gives each unit its own.
 *
 * @param share f for every unit that is not among the exceptions
 * @param discarded whether the pilot only designs, so that the estimate takes its rows as
 *     unlabelled. Exceptions with f = 1 still count, since no wave could stand in for them
 */
public record Pilot(double share, boolean discarded, Exceptions exceptions)
    implements Serializable {
  /** No unit has had a chance yet. */
  public static final Pilot NONE = new Pilot(0, false);

  /**
   * The units that have a chance of their own.
   *
   * @param cohorts each one's group for non-response. The other units are group 0
   * @param units the number of units in the pool
   */
  public record Exceptions(
      SamplingUnit unit, KeyIndex keys, double[] chances, int[] cohorts, long units)
      implements Serializable {
    private static final Exceptions NONE =
        new Exceptions(SamplingUnit.ROW, new KeyIndex(new long[0]), new double[0], new int[0], 1);

    private int find(long key) {
      return chances.length == 0 ? -1 : keys.find(key);
    }
  }

  /** Returns a simple random sample. */
  public Pilot(double share, boolean discarded) {
    this(share, discarded, Exceptions.NONE);
  }

  /** Returns the same pilot as a design learns from it: even a discarded one counts. */
  public Pilot kept() {
    return new Pilot(share, false, exceptions);
  }

  /** Returns the keys of some rows' units, by which the other methods know them. */
  public long[] keys(Rows rows) {
    return exceptions.unit.keys(rows);
  }

  /** Returns a unit's f. */
  public double share(long key) {
    int at = exceptions.find(key);
    return at < 0 ? share : exceptions.chances[at];
  }

  /** Returns the inclusion probability that the pilot has given a unit. */
  public double secured(long key) {
    int at = exceptions.find(key);
    return at >= 0 ? secured(exceptions.chances[at]) : discarded ? 0 : share;
  }

  private double secured(double chance) {
    return discarded && chance < 1 ? 0 : chance;
  }

  /**
   * Returns the inclusion probability of a unit that waves take with a chance, unless the pilot
   * did.
   */
  public double overall(long key, double chance) {
    return secured(key) + (1 - share(key)) * chance;
  }

  /** Returns a unit's group for non-response: units that had their first chance together. */
  int cohort(long key) {
    int at = exceptions.find(key);
    return at < 0 ? 0 : exceptions.cohorts[at];
  }

  /** Returns the mean of f over the pool. */
  public double meanShare() {
    return share + Arrays.stream(exceptions.chances).map(f -> f - share).sum() / exceptions.units;
  }

  /** Returns the mean inclusion probability that the pilot has given. */
  public double meanSecured() {
    return discarded ? 0 : meanShare();
  }

  /** Returns the inclusion probability that the pilot has given every unit. */
  public double leastSecured() {
    double least = Arrays.stream(exceptions.chances).min().orElse(1);
    return discarded
        ? 0
        : exceptions.chances.length < exceptions.units ? Math.min(share, least) : least;
  }

  /** Returns the share of the pool whose answers can enter the estimate. */
  public double usable() {
    return discarded ? 1 - meanShare() : 1;
  }
}
