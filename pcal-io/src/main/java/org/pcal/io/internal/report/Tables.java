package org.pcal.io.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.pcal.io.internal.report.Listing.Field;

/** Writes the tables of a page. */
final class Tables {
  /** A longer table is for look-up, and is folded away so that what follows it can be found. */
  private static final int OPEN_ROWS = 30;

  /** Past so many rows, a browser takes seconds to lay a table out. */
  private static final int MOST_ROWS = 5_000;

  /** The characters of a table that fit across a screen of 360 pixels. */
  private static final int PHONE_CHARACTERS = 44;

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
    page.open(
        "table",
        "class",
        isWide(fields) ? "wide" : "",
        "style",
        "--columns:" + (fields.size() - 1));
    page.open("thead").open("tr");
    fields.forEach(field -> page.element("th", field.heading(), "class", kind(field)));
    page.close("tr", "thead").open("tbody");
    String above = "";
    for (int row = 0; row < Math.min(listing.size(), MOST_ROWS); row++) {
      String group = heading(groups, row);
      if (!group.equals(above)) {
        page.open("tr", "class", "group");
        page.element("th", group, "colspan", String.valueOf(fields.size())).close("tr");
        above = group;
      }
      page.open("tr");
      for (Field field : fields) {
        page.element("td", field.shown().get(row), "class", kind(field));
      }
      page.close("tr");
    }
    page.close("tbody", "table", "div");
  }

  /** Returns whether a phone must give each row's name a line of its own. */
  private static boolean isWide(List<Field> fields) {
    int characters = 0;
    for (Field field : fields) {
      int word =
          Arrays.stream(field.heading().split(" ", -1)).mapToInt(String::length).max().orElse(0);
      characters += 1 + field.shown().stream().mapToInt(String::length).reduce(word, Math::max);
    }
    return fields.size() > 2 && !fields.get(0).numeric() && characters > PHONE_CHARACTERS;
  }

  private static String heading(List<Field> groups, int row) {
    return groups.stream()
        .map(field -> (field.numeric() ? field.heading() + " " : "") + field.shown().get(row))
        .collect(Collectors.joining(", "));
  }

  private static String kind(Field field) {
    return field.numeric() ? "number" : "name";
  }
}
