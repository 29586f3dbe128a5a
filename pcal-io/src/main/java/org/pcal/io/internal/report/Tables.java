package org.pcal.io.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pcal.io.internal.report.Listing.Field;

/** Writes the tables of a page. */
final class Tables {
  /** The key of a flag whose rows stand out. */
  static final String MARK = "differ";

  /** A longer table is for look-up, and is folded away so that what follows it can be found. */
  private static final int OPEN_ROWS = 30;

  /** Past so many rows, a browser takes seconds to lay a table out. */
  private static final int MOST_ROWS = 5_000;

  /** The characters of a table that fit across a screen of 360 pixels. */
  private static final int PHONE_CHARACTERS = 44;

  /** On a phone, a column of text up to this wide stays among the numbers. */
  private static final int SHORT_TEXT = 10;

  /** From this shade on, a cell's text is white. */
  private static final double DARK = 0.6;

  private Tables() {}

  static void listing(Listing listing, Markup page) {
    if (listing.size() == 0 || listing.visible().isEmpty()) {
      return;
    }
    String caption = listing.caption().isEmpty() ? "In numbers" : listing.caption();
    if (listing.size() <= OPEN_ROWS) {
      rows(listing, page.element("h2", caption));
      return;
    }
    page.open("details").element("summary", caption + " (" + listing.size() + " rows)");
    rows(listing, page);
    if (listing.size() > MOST_ROWS) {
      page.element(
          "p", "These are the first " + MOST_ROWS + " rows. --format json gives them all.");
    }
    page.close("details");
  }

  static void matrix(Figure.Matrix matrix, Markup page) {
    List<String> names = matrix.columns();
    page.open("div", "class", "scroll", "tabindex", "0").open("table", "class", "matrix");
    page.open("thead").open("tr").element("th", matrix.down(), "rowspan", "2", "class", "corner");
    page.element("th", matrix.across(), "colspan", String.valueOf(names.size())).close("tr");
    page.open("tr");
    names.forEach(name -> page.open("th", "scope", "col").element("span", name).close("th"));
    page.close("tr", "thead").open("tbody");
    for (int row = 0; row < matrix.rows().size(); row++) {
      page.open("tr").element("th", matrix.rows().get(row), "scope", "row");
      for (double share : matrix.shares()[row]) {
        // The root keeps rare confusions visible beside the diagonal.
        double shade = share > 0 ? Math.sqrt(share) : 0;
        page.element(
            "td",
            Numbers.fixed(100 * share, 1),
            "class",
            shade >= DARK ? "dark" : "",
            "style",
            "--shade:" + Numbers.fixed(shade, 2));
      }
      page.close("tr");
    }
    page.close("tbody", "table", "div");
  }

  private static void rows(Listing listing, Markup page) {
    List<Field> groups = listing.visible().stream().filter(Field::grouping).toList();
    List<Field> fields = listing.visible().stream().filter(field -> !field.grouping()).toList();
    page.open("div", "class", "scroll", "tabindex", "0");
    page.open("table", "class", isWide(fields) ? "wide" : "", "style", phoneColumns(fields));
    page.open("thead").open("tr");
    List<String> kinds = fields.stream().map(Tables::kind).toList();
    for (int column = 0; column < fields.size(); column++) {
      page.element("th", fields.get(column).heading(), "class", kinds.get(column));
    }
    page.close("tr", "thead").open("tbody");
    String above = "";
    for (int row = 0; row < Math.min(listing.size(), MOST_ROWS); row++) {
      String group = heading(groups, row);
      if (!group.equals(above)) {
        page.open("tr", "class", "group");
        page.element("th", group, "colspan", String.valueOf(fields.size())).close("tr");
        above = group;
      }
      page.open("tr", "class", isMarked(fields, row) ? "marked" : "");
      for (int column = 0; column < fields.size(); column++) {
        page.element("td", fields.get(column).shown().get(row), "class", kinds.get(column));
      }
      page.close("tr");
    }
    page.close("tbody", "table", "div");
  }

  private static boolean isMarked(List<Field> fields, int row) {
    return fields.stream()
        .anyMatch(field -> field.key().equals(MARK) && field.values().get(row).equals(true));
  }

  /** Returns whether a phone must give each row's names lines of their own. */
  private static boolean isWide(List<Field> fields) {
    return fields.size() > 2
        && !fields.get(0).numeric()
        && fields.stream().mapToInt(Tables::width).sum() > PHONE_CHARACTERS;
  }

  /**
   * Returns the grid on which a phone lays out a wide row's other cells. They share one line in
   * proportion to their widths or, if they would touch, take several lines of equal columns.
   */
  private static String phoneColumns(List<Field> fields) {
    int[] widths =
        fields.stream().skip(1).filter(field -> !isLong(field)).mapToInt(Tables::width).toArray();
    if (IntStream.of(widths).sum() <= PHONE_CHARACTERS) {
      return IntStream.of(widths)
          .mapToObj(width -> width + "fr")
          .collect(Collectors.joining(" ", "--columns:", ""));
    }
    int fitting = Math.max(1, PHONE_CHARACTERS / IntStream.of(widths).max().orElseThrow());
    double lines = Math.ceil((double) widths.length / fitting);
    return "--columns:repeat(" + (int) Math.ceil(widths.length / lines) + ",1fr)";
  }

  /** Returns the characters that a column needs, with one to part it from the next. */
  private static int width(Field field) {
    int word =
        Arrays.stream(field.heading().split(" ", -1)).mapToInt(String::length).max().orElse(0);
    return 1 + field.shown().stream().mapToInt(String::length).reduce(word, Math::max);
  }

  private static boolean isLong(Field field) {
    return !field.numeric() && width(field) > SHORT_TEXT;
  }

  private static String heading(List<Field> groups, int row) {
    return groups.stream()
        .map(field -> (field.numeric() ? field.heading() + " " : "") + field.shown().get(row))
        .collect(Collectors.joining(", "));
  }

  private static String kind(Field field) {
    return field.numeric() ? "number" : isLong(field) ? "name" : "word";
  }
}
