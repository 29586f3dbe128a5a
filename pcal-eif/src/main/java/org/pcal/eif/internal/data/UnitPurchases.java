package org.pcal.eif.internal.data;

/** {@link Purchases} by sampling unit. A unit that nothing was asked of has zeros. */
public record UnitPurchases(
    SamplingUnit unit,
    Units units,
    int[] asked,
    boolean[] inPilot,
    double[][] probabilities,
    Pilot pilot) {
  /** Restates purchases for the units of some rows, which include all that were bought. */
  public static UnitPurchases of(SamplingUnit unit, Rows rows, Purchases soFar) {
    Units units = unit.of(rows);
    int[] owners = unit.owners(units, soFar.rows());
    int[] asked = new int[units.size()];
    boolean[] inPilot = new boolean[units.size()];
    double[][] chances = new double[units.stages()][units.size()];
    for (int i = 0; i < owners.length; i++) {
      int owner = owners[i];
      asked[owner] = Math.max(asked[owner], soFar.asked()[i]);
      inPilot[owner] |= soFar.inPilot()[i];
      for (int k = 0; k < chances.length; k++) {
        // The greatest is the unit's: a row on which the stage is moot holds that of the next.
        chances[k][owner] = Math.max(chances[k][owner], soFar.probabilities()[k][i]);
      }
    }
    return new UnitPurchases(unit, units, asked, inPilot, chances, soFar.pilot());
  }

  /** Returns the purchases of the units' rows, without the rows that are asked nothing. */
  public Purchases onRows(Rows rows) {
    int[] owners = unit.owners(units, rows);
    int[] ofRows = new int[owners.length];
    boolean[] piloted = new boolean[owners.length];
    for (int i = 0; i < owners.length; i++) {
      ofRows[i] = rows.deepestOpen(i, asked[owners[i]]);
      piloted[i] = inPilot[owners[i]];
    }
    double[][] chances = rows.skipMoot(Vectors.select(probabilities, owners));
    return new Purchases(rows, ofRows, piloted, chances, pilot)
        .select(Vectors.where(owners.length, i -> ofRows[i] > 0));
  }
}
