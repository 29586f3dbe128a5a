package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.pcal.api.Schema;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Flattener;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;
import org.pcal.io.internal.formats.sheet.Delimited;
import org.pcal.io.internal.formats.sheet.Workbook;
import org.pcal.io.internal.source.Archive;
import org.pcal.io.internal.source.Heads;
import org.pcal.io.internal.table.Spellings;

/** Brings a tool's records to its format, and the reshaped rows on to the sink. */
final class ToolRows {
  private final TableSource source;
  private final TableSink sink;
  private final Flattener flat;
  private final Map<String, Long> counts = new LinkedHashMap<>();

  ToolRows(TableSource source, TableSink sink) {
    this.source = source;
    this.sink = sink;
    this.flat = new Flattener(source.schema(), sink);
  }

  /** Returns whether a text file's first line has these cells, among others. */
  static boolean headerHas(TableSource source, String... names) {
    String line = source.head().stripLeading().lines().findFirst().orElse("");
    return line.contains(names[0])
        && Heads.isPlain(source)
        && List.of(line.split("[\"\t,;]+", -1)).containsAll(List.of(names));
  }

  /** Hands on each record of JSON, or each row of a sheet, and then says what was counted. */
  void read(boolean shortRows, ObjLongConsumer<Item> taker) throws IOException {
    ItemSink rows = new ItemSink(sink, taker);
    if (Heads.isJson(source)) {
      JsonInput.read(source, sink, json -> json.eachRecord(record -> take(record, taker)));
    } else if (source.head().startsWith(Archive.MAGIC)) {
      Workbook.read(source, Schema.UNKNOWN, rows);
    } else {
      new Delimited(source, Schema.UNKNOWN, rows, shortRows).read(true);
    }
    rows.end();
    report();
  }

  /** Hands on the current record. */
  static void take(JsonInput json, ObjLongConsumer<Item> taker) throws IOException {
    long position = json.position();
    taker.accept(json.item(), position);
  }

  void send(long position, Item row) {
    flat.row(position, row);
  }

  /** Returns whether the caller uses a top-level field, or something inside it. */
  boolean wants(String name) {
    return flat.wants(name);
  }

  /** Returns whether the caller needs numbers in a column, for which the tool writes words. */
  boolean wantsNumbers(String name) {
    for (Schema.Field field : source.schema().fields()) {
      boolean measured =
          field.type() == Schema.Type.NUMBER_OR_CATEGORY
              && (field.role() == Schema.Role.OUTCOME || field.role() == Schema.Role.PREDICTION);
      if ((measured || field.type() == Schema.Type.NUMBER)
          && Spellings.nameKey(field.name()).equals(Spellings.nameKey(name))) {
        return true;
      }
    }
    return false;
  }

  /** Counts a record towards a warning, such as "Skipped tasks were left out". */
  void count(String warning) {
    counts.merge(warning, 1L, Long::sum);
  }

  /** Gives each warning with its count. */
  void report() {
    counts.forEach(
        (warning, count) -> sink.warn("%s: %s in %s.".formatted(warning, count, source.path())));
  }
}
