package org.pcal.io.internal.formats.sheet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * A sheet's merged ranges, whose value the file holds in the first cell alone. Down a column it
 * stands for every row. Across columns it cannot be told whose it is.
 */
final class MergedCells {
  private static final class Range {
    final String name;
    final int top;
    final int bottom;
    final int left;
    final int right;
    Cell value = Cell.ABSENT;

    Range(String name) {
      String first = name.substring(0, name.indexOf(':'));
      String last = name.substring(name.indexOf(':') + 1);
      this.name = name;
      top = SheetReader.row(first);
      bottom = SheetReader.row(last);
      left = SheetReader.column(first);
      right = SheetReader.column(last);
    }
  }

  private final List<Range> ranges = new ArrayList<>();
  private final List<Range> open = new ArrayList<>();
  private int next;
  private @Nullable String firstFilled;

  /** Reads the ranges, which a sheet lists after its cells. */
  static MergedCells read(Xml xml) throws XMLStreamException {
    MergedCells merged = new MergedCells();
    while (xml.nextWithin(0, "mergeCell")) {
      if (xml.attribute("ref").contains(":")) {
        merged.ranges.add(new Range(xml.attribute("ref")));
      }
    }
    merged.ranges.sort(Comparator.comparingInt(range -> range.top));
    return merged;
  }

  /** Returns a row as the sheet shows it. Rows must come in order. */
  Row fill(Row row) {
    open.removeIf(range -> range.bottom < row.line());
    for (; next < ranges.size() && ranges.get(next).top <= row.line(); next++) {
      Range range = ranges.get(next);
      if (range.left < row.length() && !row.cells().get(range.left).isEmpty()) {
        range.value = row.cells().get(range.left);
        open.add(range);
      }
    }
    if (open.isEmpty()) {
      return row;
    }
    List<Cell> cells = new ArrayList<>(row.cells());
    for (Range range : open) {
      while (cells.size() <= range.right) {
        cells.add(Cell.ABSENT);
      }
      if (range.left == range.right) {
        cells.set(range.left, range.value);
        firstFilled = firstFilled == null && row.line() > range.top ? range.name : firstFilled;
        continue;
      }
      // With no text, these leave a title or a header above several columns as it is.
      Cell covered =
          Cell.unreadable(
              "", "it lies in the merged range " + range.name + ". Unmerge it, and fill each cell");
      for (int c = row.line() == range.top ? range.left + 1 : range.left; c <= range.right; c++) {
        cells.set(c, covered);
      }
    }
    return new Row(cells, row.line());
  }

  /** Says what was filled in, if anything. */
  Optional<String> warning(Object file) {
    return Optional.ofNullable(firstFilled)
        .map(
            range ->
                "Merged cells of %s, such as %s, gave their value to each of their rows."
                    .formatted(file, range));
  }
}
