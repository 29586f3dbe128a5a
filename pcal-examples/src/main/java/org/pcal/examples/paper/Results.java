package org.pcal.examples.paper;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.io.TableWriter;

/** Prints an experiment's table, and stores it beside one figure for each price. */
record Results(Path folder, PrintWriter out) {
  static Results in(Path folder, PrintWriter out) {
    try {
      return new Results(Files.createDirectories(folder), out);
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  /** Writes NAME.csv, and NAME-PRICE.svg for each price among the points. */
  void write(String name, String title, List<Point> points, Table table) {
    print(table);
    TableWriter.write(table, folder.resolve(name + ".csv"));
    for (double price : points.stream().map(Point::price).distinct().toList()) {
      List<Point> own = points.stream().filter(point -> point.price() == price).toList();
      String rho = Column.of(price).text(0);
      Path file = folder.resolve(name + "-" + rho + ".svg");
      try {
        Files.writeString(file, Figure.draw(title + ", ρ = " + rho, own, Protocol.LEVEL));
      } catch (IOException e) {
        throw cannotWrite(file, e);
      }
    }
  }

  private void print(Table table) {
    for (int row = -1; row < table.size(); row++) {
      int at = row;
      out.println(
          table.names().stream()
              .map(
                  name ->
                      (name.equals("method") ? "  %-13s" : "%10s")
                          .formatted(at < 0 ? name : rounded(table.column(name), at)))
              .collect(Collectors.joining())
              .stripTrailing());
    }
    out.flush();
  }

  /** Returns a cell with four decimals, unless its column holds text or only whole numbers. */
  private static String rounded(Column column, int row) {
    if (column.isBlank(row)
        || !column.isNumeric()
        || Arrays.stream(column.numbers()).allMatch(v -> v == Math.rint(v))) {
      return column.text(row);
    }
    return String.format(Locale.ROOT, "%.4f", column.numbers()[row]);
  }

  private static InputException cannotWrite(Path path, IOException cause) {
    return new InputException("Cannot write " + path + ". Choose another --out.", cause);
  }
}
