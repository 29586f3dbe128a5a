package org.pcal.io.internal.formats.sheet;

import java.util.List;
import org.pcal.api.TableSink;
import org.pcal.io.internal.table.Spellings;

/**
 * A cell of a sheet, held until its column is known.
 *
 * @param text what it shows; empty for a blank
 * @param kind how the file holds it
 * @param problem why it cannot be read, if so
 */
record Cell(String text, Kind kind, String problem) {
  /** A cell that the file does not mention. */
  static final Cell ABSENT = new Cell("", Kind.BARE, "");

  enum Kind {
    /** Text with no quotes, which may be nothing at all. */
    BARE,
    /** Text that the file marks as such, even if it is empty. */
    QUOTED,
    NUMBER,
    UNREADABLE
  }

  static Cell text(String text, boolean quoted) {
    return new Cell(Spellings.clean(text), quoted ? Kind.QUOTED : Kind.BARE, "");
  }

  static Cell number(String digits) {
    return new Cell(digits, Kind.NUMBER, "");
  }

  static Cell unreadable(String shown, String problem) {
    return new Cell(shown, Kind.UNREADABLE, problem);
  }

  boolean isEmpty() {
    return text.isEmpty();
  }

  /** Returns whether this is one of some names, however it is spelt. */
  boolean isAmong(List<String> names) {
    return names.stream().map(Spellings::nameKey).anyMatch(Spellings.nameKey(text)::equals);
  }

  void sendTo(TableSink.Cells column) {
    switch (kind) {
      case NUMBER -> column.number(text);
      case UNREADABLE -> column.unreadable(text, problem);
      default -> column.text(text);
    }
  }
}
