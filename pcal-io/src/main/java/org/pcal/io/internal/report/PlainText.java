package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.report.Listing.Field;

/** Shows a document on a terminal, without its warnings, which go to another stream. */
public final class PlainText {
  /** The length of a line of settings, which is that of the help's lines. */
  private static final int LINE = 100;

  private static final String GAP = " | ";

  private PlainText() {}

  /** Returns the text. */
  public static String of(Document document) {
    List<String> paragraphs = new ArrayList<>();
    paragraphs.add(Words.oneLine(document.answer()) + "\n");
    document.listings().stream()
        .filter(listing -> listing.size() > 0 && !listing.visible().isEmpty())
        .forEach(listing -> paragraphs.add(table(listing)));
    paragraphs.add(lines(document.remarks().stream()));
    int width = document.terms().keySet().stream().mapToInt(String::length).max().orElse(0);
    paragraphs.add(
        lines(
            document.terms().entrySet().stream()
                .map(term -> pad(term.getKey(), width, false) + "  " + term.getValue())));
    paragraphs.add(settings(document.settings()));
    paragraphs.removeIf(String::isEmpty);
    return String.join("\n", paragraphs);
  }

  /** Runs the settings together, so that they do not push the answer off the screen. */
  private static String settings(Map<String, String> settings) {
    List<String> lines = new ArrayList<>();
    settings.forEach(
        (name, value) -> {
          String item = name + ": " + value;
          int last = lines.size() - 1;
          if (last >= 0 && lines.get(last).length() + GAP.length() + item.length() <= LINE) {
            lines.set(last, lines.get(last) + GAP + item);
          } else {
            lines.add(item);
          }
        });
    return lines(lines.stream());
  }

  private static String lines(Stream<String> lines) {
    return lines.map(line -> Words.oneLine(line) + "\n").collect(Collectors.joining());
  }

  private static String table(Listing listing) {
    List<StringBuilder> lines = new ArrayList<>();
    for (Field field : listing.visible()) {
      List<String> cells = new ArrayList<>(List.of(field.heading()));
      field.shown().forEach(cell -> cells.add(Words.oneLine(cell)));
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
}
