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
 * @param inPilot whether each row is in the pilot
 * @param probabilities for each stage from 1, the chance that the waves so far take the row there
 *     if it is not in the pilot; zeros before the first designed wave
 * @param pilot the pilot's share, and whether it counts
 * @param snapshots how things stood after each wave up to the last, or none. Only missing answers
 *     need them, and a wave that is left out counts as part of the next
 */
public record Purchases(
    Rows rows,
    int[] asked,
    boolean[] inPilot,
    double[][] probabilities,
    Pilot pilot,
    List<Wave> snapshots) {
  /**
   * The stages asked and the probabilities after some wave, for the same rows. A row that was first
   * drawn later has zeros.
   *
   * @param probabilities none, in early waves whose probabilities were not kept
   * @param open the share of rows that an escalating round could draw, since the others lacked the
   *     cheaper answer; else 1
   */
  public record Wave(int[] asked, double[][] probabilities, double open) {
    boolean isKept() {
      return probabilities.length > 0;
    }
  }

  /** Returns purchases that count as one wave. */
  public Purchases(
      Rows rows, int[] asked, boolean[] inPilot, double[][] probabilities, Pilot pilot) {
    this(rows, asked, inPilot, probabilities, pilot, List.of());
  }

  /** Returns the state in which only a pilot, given in key order, has been bought. */
  public static Purchases ofPilot(Rows rows, Pilot pilot) {
    int[] asked = new int[rows.size()];
    Arrays.fill(asked, rows.stages());
    boolean[] inPilot = new boolean[rows.size()];
    Arrays.fill(inPilot, true);
    return new Purchases(rows, asked, inPilot, new double[rows.stages()][rows.size()], pilot);
  }

  /** Returns the given rows, in the given order, as one wave. */
  public Purchases select(int[] indices) {
    boolean[] piloted = new boolean[indices.length];
    for (int i = 0; i < indices.length; i++) {
      piloted[i] = inPilot[indices[i]];
    }
    return new Purchases(
        rows.select(indices),
        Vectors.select(asked, indices),
        piloted,
        Vectors.select(probabilities, indices),
        pilot);
  }

  /** Returns the probabilities of some rows, which are zero for one that was never bought. */
  public double[][] probabilitiesOf(Rows some) {
    int[] places = new KeyIndex(rows.keys()).find(some.keys());
    return Arrays.stream(probabilities)
        .map(stage -> Arrays.stream(places).mapToDouble(at -> at < 0 ? 0 : stage[at]).toArray())
        .toArray(double[][]::new);
  }

  /** Returns these purchases with the same rows at other prices. */
  public Purchases withRows(Rows priced) {
    return new Purchases(priced, asked, inPilot, probabilities, pilot, snapshots);
  }

  /** Returns these purchases as a design learns from them: even a discarded pilot counts. */
  public Purchases keepingPilot() {
    return new Purchases(rows, asked, inPilot, probabilities, pilot.kept(), snapshots);
  }

  /** Returns whether a row's answers may enter the estimate. */
  public boolean counts(int row) {
    return !(pilot.discarded() && inPilot[row]) || pilot.secured(pilot.keys(rows)[row]) > 0;
  }

  /** Returns the price of all that has been asked outside the pilot. */
  public double priceOfWaves() {
    return IntStream.range(0, asked.length)
        .mapToDouble(i -> inPilot[i] ? 0 : rows.price(i, 0, asked[i]))
        .sum();
  }

  /** Returns the price of all that has been asked, the pilot included. */
  public double price() {
    return IntStream.range(0, asked.length).mapToDouble(i -> rows.price(i, 0, asked[i])).sum();
  }
}
