package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.pcal.io.internal.report.Listing.Field;

/** Shows a document on a terminal, without its warnings, which go to another stream. */
public final class PlainText {
  private PlainText() {}

  /** Returns the text. */
  public static String of(Document document) {
    List<String> paragraphs = new ArrayList<>();
    StringBuilder head = new StringBuilder(printable(document.title())).append('\n');
    int width = document.settings().keySet().stream().mapToInt(String::length).max().orElse(0);
    document
        .settings()
        .forEach(
            (name, value) ->
                head.append("  ")
                    .append(pad(name, width, false))
                    .append("  ")
                    .append(printable(value))
                    .append('\n'));
    paragraphs.add(head.toString());
    document.listings().stream()
        .filter(listing -> listing.size() > 0)
        .forEach(listing -> paragraphs.add(table(listing)));
    if (!document.remarks().isEmpty()) {
      paragraphs.add(
          String.join("\n", document.remarks().stream().map(PlainText::printable).toList()) + "\n");
    }
    return String.join("\n", paragraphs);
  }

  private static String table(Listing listing) {
    List<StringBuilder> lines = new ArrayList<>();
    for (Field field : listing.visible()) {
      List<String> cells = new ArrayList<>(List.of(field.heading()));
      field.shown().forEach(cell -> cells.add(printable(cell)));
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int row = 0; row < cells.size(); row++) {
        if (row == lines.size()) {
          lines.add(new StringBuilder());
        }
        lines.get(row).append(pad(cells.get(row), width, field.numeric())).append("  ");
      }
    }
    StringBuilder table =
        new StringBuilder(listing.caption().isEmpty() ? "" : listing.caption() + "\n");
    lines.forEach(line -> table.append(line.toString().stripTrailing()).append('\n'));
    return table.toString();
  }

  private static String pad(String cell, int width, boolean right) {
    String gap = " ".repeat(width - cell.length());
    return right ? gap + cell : cell + gap;
  }

  /** Keeps a user's line breaks and escape codes from acting on the terminal. */
  private static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = Character.isISOControl(characters[i]) ? ' ' : characters[i];
    }
    return new String(characters);
  }
}
