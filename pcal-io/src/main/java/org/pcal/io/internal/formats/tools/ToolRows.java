package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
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
  /** A header is looked for below this many lines of a title. */
  private static final int TITLE_LINES = 10;

  private final TableSource source;
  private final TableSink sink;
  private final Flattener flat;

  ToolRows(TableSource source, TableSink sink) {
    this.source = source;
    this.sink = sink;
    this.flat = new Flattener(source.schema(), sink);
  }

  /** Returns a reader for a look at all records before any is sent, which reports nothing. */
  static ToolRows firstPass(TableSource source) {
    return new ToolRows(
        source,
        new TableSink() {
          @Override
          public Cells column(String name) {
            throw new IllegalStateException("The first pass sends no cells.");
          }

          @Override
          public void startRow(long position) {}

          @Override
          public void warn(String sentence) {}
        });
  }

  /** Returns whether one of a text file's first lines has these cells, however they are spelt. */
  static boolean headerHas(TableSource source, List<String> names) {
    String head = source.head();
    int from = 0;
    for (int line = 0; line < TITLE_LINES && from < head.length(); line++) {
      int end = head.indexOf('\n', from);
      end = end < 0 ? head.length() : end;
      Set<String> cells = new HashSet<>();
      for (StringTokenizer tokens = new StringTokenizer(head.substring(from, end), ",;\t|\r");
          tokens.hasMoreTokens(); ) {
        cells.add(letters(tokens.nextToken()));
      }
      boolean all = true;
      for (String name : names) {
        all &= cells.contains(letters(name));
      }
      if (all) {
        return Heads.isPlain(source);
      }
      from = end + 1;
    }
    return false;
  }

  /** Returns what HITId, hit_id and "HIT Id" share. */
  static String letters(String name) {
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (Character.isLetterOrDigit(name.charAt(i))) {
        letters.append(Character.toLowerCase(name.charAt(i)));
      }
    }
    return letters.toString();
  }

  /** Hands on each record of JSON. */
  void readJson(ObjLongConsumer<Item> taker) throws IOException {
    JsonInput.read(source, sink, json -> json.eachRecord(record -> take(record, taker)));
  }

  /**
   * Hands on each row of a sheet.
   *
   * @param own the tool's own columns, which mark the header and get this spelling
   * @param shortRows whether rows may lack their last cells
   */
  void readSheet(List<String> own, boolean shortRows, ObjLongConsumer<Item> taker)
      throws IOException {
    ItemSink rows = new ItemSink(sink, own, taker);
    Schema names =
        source
            .schema()
            .plus(
                own.stream()
                    .map(n -> new Schema.Field(n, Schema.Type.ANY, Schema.Role.OTHER, 0))
                    .toList());
    if (source.head().startsWith(Archive.MAGIC)) {
      Workbook.read(source, names, rows);
    } else {
      new Delimited(source, names, rows, shortRows).read(true);
    }
    rows.end();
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
}
