package org.pcal.io.internal.formats.sheet;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** What a workbook's styles say of its numbers: which are dates, and which have leading zeros. */
final class NumberFormats {
  /** The serial number of the last day of the year 9999, past which no date is shown. */
  private static final int LAST_DAY = 2_958_465;

  /** Serial numbers below this come before the 29 February 1900 that spreadsheets believe in. */
  private static final int FALSE_LEAP_DAY = 60;

  private record Style(boolean date, int zeros) {}

  private final List<Style> styles = new ArrayList<>();
  private final boolean from1904;

  NumberFormats(boolean from1904) {
    this.from1904 = from1904;
  }

  /** Reads the styles of cells. Those of conditional formats are listed apart, and do not count. */
  void read(Xml xml) throws XMLStreamException {
    Map<String, String> codes = new HashMap<>();
    while (xml.nextWithin(0)) {
      int parent = xml.depth();
      if (xml.name().equals("numFmts")) {
        while (xml.nextWithin(parent, "numFmt")) {
          codes.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
        }
      } else if (xml.name().equals("cellXfs")) {
        while (xml.nextWithin(parent, "xf")) {
          String id = xml.attribute("numFmtId");
          String code = codes.get(id);
          styles.add(
              code == null
                  ? new Style(!id.isEmpty() && isBuiltInDate(Integer.parseInt(id)), 0)
                  : new Style(isDate(code), code.matches("0++") ? code.length() : 0));
        }
      }
    }
  }

  /** The Western, East Asian and Thai formats of dates and times in ECMA-376, 18.8.30. */
  private static boolean isBuiltInDate(int id) {
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || (id >= 71 && id <= 81);
  }

  private static boolean isDate(String code) {
    return code.replaceAll("\"[^\"]*\"|\\[(?![hHmMsS]+])[^]]*]|[\\\\_*].", "")
        .matches("(?is).*[dmyhs].*");
  }

  /**
   * Returns a stored number without the binary noise of its 17 digits, 7 shown as 007 so, and a
   * date as text, so that 3.5 turned into the third of May is never read as 45415.
   *
   * @throws NumberFormatException if it is no finite number
   */
  Cell cell(String stored, int styleIndex) {
    Style style = styleIndex < styles.size() ? styles.get(styleIndex) : new Style(false, 0);
    double value = Double.parseDouble(stored);
    BigDecimal shortest = BigDecimal.valueOf(value);
    if (style.date) {
      return Cell.text(date(value), true);
    }
    boolean whole = stored.chars().allMatch(c -> c == '-' || (c >= '0' && c <= '9'));
    String text = (whole ? new BigDecimal(stored) : shortest).stripTrailingZeros().toPlainString();
    return style.zeros > text.length() && text.matches("\\d+")
        ? Cell.text("0".repeat(style.zeros - text.length()) + text, true)
        : Cell.number(text);
  }

  private String date(double serial) {
    if (serial < 0 || serial > LAST_DAY) {
      return "date " + serial;
    }
    LocalDate epoch =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, serial < FALSE_LEAP_DAY ? 31 : 30);
    LocalDateTime time =
        epoch
            .atStartOfDay()
            .plus(Duration.ofMillis(Math.round(serial * Duration.ofDays(1).toMillis())));
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }
}
