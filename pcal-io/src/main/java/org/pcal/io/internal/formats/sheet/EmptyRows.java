package org.pcal.io.internal.formats.sheet;

import java.util.ArrayList;
import java.util.List;
import org.pcal.api.Schema;
import org.pcal.api.TableSink;
import org.pcal.api.TableSink.Omission;

/**
 * Decides whether a row with nothing in it is an item. It is one only in a table of answers alone,
 * where that is how an item without an answer looks. Elsewhere it is spacing.
 */
final class EmptyRows {
  private final TableSink sink;
  private final boolean workbook;
  private boolean answersOnly;

  /** Whether a row that holds not even quotes or separators may be an item. */
  private boolean bareCounts;

  /** Whether a row of separators might have been an item whose every cell is blank. */
  private boolean mayBeItems;

  private long pendingFrom;
  private long pending;
  private long firstBare;

  /** The rows since the last item that might have been items, but are dropped. */
  private final List<Long> dropped = new ArrayList<>();

  EmptyRows(TableSink sink, boolean workbook) {
    this.sink = sink;
    this.workbook = workbook;
  }

  /** Takes the header and the first rows below it. */
  void start(Row header, List<Row> body, Schema schema) {
    int width = header.filled();
    answersOnly = width == 1 || header.matches(schema.paid()) >= width;
    bareCounts =
        (workbook || width == 1) && body.stream().noneMatch(r -> r.filled() == 0 && isMarked(r));
    List<String> required =
        schema.fields().stream().filter(f -> f.role().required()).map(Schema.Field::name).toList();
    mayBeItems = header.matches(required) == 0 && header.matches(schema.names()) >= width;
  }

  void add(Row row) {
    if (!answersOnly) {
      if (mayBeItems && (workbook || isMarked(row))) {
        dropped.add(row.line());
      }
    } else if (isMarked(row)) {
      flush();
      sink.startRow(row.line());
    } else if (bareCounts && pending++ == 0) {
      pendingFrom = row.line();
    }
  }

  /** Is told that an item follows, so that the empty rows before it were not the file's end. */
  void flush() {
    for (long line : dropped) {
      sink.leaveOut(
          line, Omission.NO_ITEM, "the row is empty, and no id column shows it to be an item");
    }
    dropped.clear();
    if (pending > 0) {
      firstBare = firstBare == 0 ? pendingFrom : firstBare;
      for (; pending > 0; pending--) {
        sink.startRow(pendingFrom++);
      }
    }
  }

  /**
   * Ends the sheet. An editor's one last empty line, and a workbook's styled rows, are no items.
   */
  void end(Grid grid) {
    if (answersOnly && !workbook && (pending > 1 || firstBare > 0)) {
      flush();
    }
    if (firstBare > 0) {
      sink.warn(
          "The table holds nothing but answers, so its empty rows, from %s on, were read as items that have none. If they are not items, remove them."
              .formatted(grid.place(firstBare)));
    }
  }

  private boolean isMarked(Row row) {
    return (!workbook && row.cells().size() > 1)
        || row.cells().stream().anyMatch(cell -> cell.kind() == Cell.Kind.QUOTED);
  }
}
