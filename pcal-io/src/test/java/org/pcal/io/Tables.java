package org.pcal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Table;

/** Shows tables in a form that assertions can compare. */
final class Tables {
  private Tables() {}

  static List<String> texts(Table table, String column) {
    return IntStream.range(0, table.size()).mapToObj(table.column(column)::text).toList();
  }

  static List<List<String>> cells(Table table) {
    List<List<String>> cells = new ArrayList<>(List.of(table.names()));
    table.names().forEach(name -> cells.add(texts(table, name)));
    return cells;
  }
}
