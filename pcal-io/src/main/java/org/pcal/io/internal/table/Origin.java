package org.pcal.io.internal.table;

import java.io.Serializable;

/**
 * Where a column's cells came from.
 *
 * @param places the rows' places
 * @param notedRow the one row of which there is more to say, or −1
 * @param note what follows that row's place
 */
record Origin(Places places, int notedRow, String note) implements Serializable {
  Origin(Places places) {
    this(places, -1, "");
  }

  String of(int row) {
    return places.of(row) + (row == notedRow ? note : "");
  }
}
