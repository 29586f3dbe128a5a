package org.pcal.io.internal.formats.parquet;

import java.util.Map;
import java.util.Optional;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;

/**
 * A named index of evenly spaced numbers. pandas stores no column for one, but describes it in the
 * file's metadata.
 */
record RangeIndex(String name, long start, long step) {
  /** Returns the index of a file, unless its rows are no longer the ones that were described. */
  static Optional<RangeIndex> of(Map<String, String> metadata, long rows) {
    Item index =
        Item.of(JsonInput.parseCell(metadata.getOrDefault("pandas", ""))).first("index_columns");
    if (!index.text("kind").equals("range") || index.text("name").isEmpty()) {
      return Optional.empty();
    }
    long start = Long.parseLong(index.text("start"));
    long step = Long.parseLong(index.text("step"));
    double length = Math.ceil((Long.parseLong(index.text("stop")) - start) / (double) step);
    return length == rows
        ? Optional.of(new RangeIndex(index.text("name"), start, step))
        : Optional.empty();
  }

  /** Returns the digits of the index in a row of the file, from 0. */
  String at(long row) {
    return Long.toString(start + step * row);
  }
}
