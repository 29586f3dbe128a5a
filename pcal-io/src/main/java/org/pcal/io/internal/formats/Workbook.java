package org.pcal.io.internal.formats;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.io.internal.table.Grid;
import org.pcal.io.internal.table.Limits;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.TableBuilder;

/** Reads one sheet of an xlsx workbook. */
final class Workbook {
  private final Path path;
  private final Settings settings;
  private final Map<String, Boolean> dateFormats = new HashMap<>();

  private Workbook(Path path, Settings settings) {
    this.path = path;
    this.settings = settings;
  }

  static Table read(Path path, Settings settings) {
    try (ReadableWorkbook book =
        new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true))) {
      Workbook reader = new Workbook(path, settings);
      return reader.read(reader.choose(book.getSheets().toList()));
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          path + " is a zip archive, but not a whole xlsx workbook. Save it again as xlsx or CSV.",
          e);
    }
  }

  private Table read(Sheet sheet) throws IOException {
    Grid grid = new Grid(new TableBuilder(path.toString(), "row", settings), settings, true);
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEachOrdered(
          row -> {
            texts(row).forEach(text -> grid.add(text, row.getRowNum()));
            grid.endRow(row.getRowNum());
          });
    }
    return grid.build(false);
  }

  /** Returns the named sheet, or else the only visible one that has the most wanted columns. */
  private Sheet choose(List<Sheet> sheets) throws IOException {
    String name = settings.sheet();
    Sheet best = sheets.get(0);
    long most = -1;
    int ties = 0;
    for (Sheet sheet : sheets) {
      if (name != null ? sheet.getName().equalsIgnoreCase(name) : sheets.size() == 1) {
        return sheet;
      }
      long score = sheet.getVisibility() == SheetVisibility.VISIBLE ? wantedColumns(sheet) : -1;
      ties = score > most ? 1 : score == most && score >= 0 ? ties + 1 : ties;
      best = score > most ? sheet : best;
      most = Math.max(most, score);
    }
    if (name != null || ties > 1) {
      throw new InputException(
          "%s has %s. Name one of %s with --sheet."
              .formatted(
                  path,
                  name != null ? "no sheet '" + name + "'" : "several sheets that may be meant",
                  sheets.stream()
                      .map(s -> "'" + s.getName() + "'")
                      .collect(Collectors.joining(", "))));
    }
    return best;
  }

  /** Returns how many wanted columns a sheet has, or -1 if it is empty. */
  private long wantedColumns(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.map(this::texts)
          .filter(cells -> cells.stream().anyMatch(cell -> !cell.isBlank()))
          .limit(Limits.ROWS_TO_HEADER)
          .mapToLong(cells -> Grid.matches(cells, settings.roles().keySet()))
          .max()
          .orElse(-1);
    }
  }

  /** Returns a row's cells up to the last that has a value. Formatted blanks often run far on. */
  private List<String> texts(Row row) {
    List<String> texts = row.stream().map(this::text).toList();
    int length = texts.size();
    while (length > 0 && texts.get(length - 1).isEmpty()) {
      length--;
    }
    return texts.subList(0, length);
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    if (cell.getType() == CellType.FORMULA && value == null) {
      // A formula that was never calculated must not pass for a blank.
      return Objects.requireNonNullElse(cell.getRawValue(), "=" + cell.getFormula());
    }
    if (value instanceof BigDecimal number) {
      return isDate(cell) ? date(cell, number) : number(number, cell.getDataFormatString());
    }
    return value != null ? value.toString() : Objects.requireNonNullElse(cell.getRawValue(), "");
  }

  /** Writes a number without the binary noise of its 17 stored digits, and 7 shown as 007 so. */
  private static String number(BigDecimal stored, @Nullable String format) {
    BigDecimal number = stored.scale() > 0 ? BigDecimal.valueOf(stored.doubleValue()) : stored;
    String text = number.stripTrailingZeros().toPlainString();
    boolean padded = format != null && format.length() > text.length() && format.matches("0+");
    return format != null && padded && text.matches("\\d+")
        ? format.substring(text.length()) + text
        : text;
  }

  /** Writes a date as text, so that 3.5 turned into the third of May is never read as 45415. */
  private static String date(Cell cell, BigDecimal serial) {
    if (cell.getType() != CellType.NUMBER) {
      return "date " + serial.toPlainString();
    }
    LocalDateTime time = cell.asDate();
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }

  private boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format = cell.getDataFormatString();
    // 14 to 22 and 45 to 47 are the built-in formats for dates and times.
    return (id >= 14 && id <= 22)
        || (id >= 45 && id <= 47)
        || (format != null
            && dateFormats.computeIfAbsent(
                format,
                f -> f.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "").matches("(?i).*[dmyh].*")));
  }
}
