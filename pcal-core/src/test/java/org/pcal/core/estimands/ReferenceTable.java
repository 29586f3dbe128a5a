package org.pcal.core.estimands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.pcal.api.Table;

/** The generated table in the test resources, beside the scripts that make and analyse it. */
final class ReferenceTable {
  static final Table FULL = read();

  private ReferenceTable() {}

  /** Returns the cells of a resource's lines, without its comments. */
  static List<String[]> cells(String file, String separator) {
    try (InputStream in = ReferenceTable.class.getResourceAsStream("/estimands/" + file)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(separator, -1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Table read() {
    List<String[]> lines = cells("table.csv", ",");
    Table table = Table.empty();
    for (int j = 0; j < lines.get(0).length; j++) {
      int column = j;
      String[] texts = lines.stream().skip(1).map(line -> line[column]).toArray(String[]::new);
      table = table.with(lines.get(0)[j], texts);
    }
    return table;
  }
}
