package org.pcal.io.internal.formats.sheet;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pcal.io.internal.table.Spellings;

/**
 * A row of a sheet that is held whole.
 *
 * @param cells its cells
 * @param line where it starts
 */
record Row(List<Cell> cells, long line) {
  /** Returns how many cells hold something. */
  int filled() {
    int filled = 0;
    for (Cell cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** Returns the row's length up to the last cell that holds something. */
  int length() {
    int length = cells.size();
    while (length > 0 && cells.get(length - 1).isEmpty()) {
      length--;
    }
    return length;
  }

  /** Returns how many of the wanted names stand in the row. */
  int matches(Collection<String> wanted) {
    Set<String> keys = new HashSet<>();
    for (Cell cell : cells) {
      keys.add(Spellings.nameKey(cell.text()));
    }
    int matches = 0;
    for (String name : wanted) {
      matches += keys.contains(Spellings.nameKey(name)) ? 1 : 0;
    }
    return matches;
  }
}
