package org.pcal.eif.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows that are in the pilot or have been asked for, in key order.
 *
 * <p>Other rows need no record. A row that no wave has drawn has a uniform number above all its
 * past probabilities, so the probability that first draws it is also its cumulative one.
 *
 * @param rows the rows
 * @param asked the deepest stage asked of each row; K for the pilot
 * @param pilot whether each row is in the pilot
 * @param probabilities for each stage from 1, the chance that the waves so far take the row there
 *     if it is not in the pilot; zeros before the first designed wave
 * @param pilotShare f, the pilot's share of the pool
 * @param snapshots how things stood after each wave up to the last, or none. Only missing answers
 *     need them, and a wave that is left out counts as part of the next
 */
public record Purchases(
    Rows rows,
    int[] asked,
    boolean[] pilot,
    double[][] probabilities,
    double pilotShare,
    List<Wave> snapshots) {
  /**
   * The stages asked and the probabilities after some wave, for the same rows. A row that was first
   * drawn later has zeros.
   *
   * @param open the share of rows that an escalating round could draw, since the others lacked the
   *     cheaper answer; else 1
   */
  public record Wave(int[] asked, double[][] probabilities, double open) {}

  /** Returns purchases that count as one wave. */
  public Purchases(
      Rows rows, int[] asked, boolean[] pilot, double[][] probabilities, double pilotShare) {
    this(rows, asked, pilot, probabilities, pilotShare, List.of());
  }

  /** Returns the state in which only a pilot, given in key order, has been bought. */
  public static Purchases ofPilot(Rows pilot, double share) {
    int[] asked = new int[pilot.size()];
    Arrays.fill(asked, pilot.stages());
    boolean[] inPilot = new boolean[pilot.size()];
    Arrays.fill(inPilot, true);
    double[][] none = new double[pilot.stages()][pilot.size()];
    return new Purchases(pilot, asked, inPilot, none, share);
  }

  /** Returns the given rows, in the given order, as one wave. */
  public Purchases select(int[] indices) {
    boolean[] inPilot = new boolean[indices.length];
    for (int i = 0; i < indices.length; i++) {
      inPilot[i] = pilot[indices[i]];
    }
    return new Purchases(
        rows.select(indices),
        Vectors.select(asked, indices),
        inPilot,
        Vectors.select(probabilities, indices),
        pilotShare);
  }

  /** Returns the probabilities of some of these rows. */
  public double[][] probabilitiesOf(Rows some) {
    return Vectors.select(probabilities, new KeyIndex(rows.keys()).find(some.keys()));
  }

  /**
   * Returns the probability that the pilot has given every row, which is none if it is discarded.
   */
  public double secured(boolean discardPilot) {
    return discardPilot ? 0 : pilotShare;
  }

  /** Returns the price of all that has been asked, the pilot included. */
  public double price() {
    return IntStream.range(0, asked.length).mapToDouble(i -> rows.price(i, 0, asked[i])).sum();
  }
}
