package org.pcal.tiers.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcal.api.Options;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.tck.FixedContext;

/** Creates the built-in tiers through their factories, in a study with predictions w1 and w2. */
final class Tiers {
  private Tiers() {}

  /** Takes each argument as {@code value} or {@code key=value}. */
  static Tier tier(String name, String... arguments) {
    List<String> values = new ArrayList<>();
    Map<String, String> named = new HashMap<>();
    for (String argument : arguments) {
      int equals = argument.indexOf('=');
      if (equals < 0) {
        values.add(argument);
      } else {
        named.put(argument.substring(0, equals), argument.substring(equals + 1));
      }
    }
    Options options = Options.of(values, named);
    FixedContext context = new FixedContext(List.of("y"), List.of(), List.of("w1", "w2"), Map.of());
    Tier tier =
        new TiersPlugin()
            .tiers().stream()
                .filter(factory -> factory.name().equals(name))
                .findAny()
                .orElseThrow()
                .creator()
                .apply(options, context);
    options.requireAllRead();
    return tier;
  }

  /** Returns a table whose columns w1, w2, … are the given predictions. */
  static Table predictions(double[]... columns) {
    Table table = Table.empty();
    for (int j = 0; j < columns.length; j++) {
      table = table.with("w" + (j + 1), columns[j]);
    }
    return table;
  }

  static double[] numbers(double... values) {
    return values;
  }

  static String[] texts(String... values) {
    return values;
  }

  static List<String> cells(Table table, String column) {
    return IntStream.range(0, table.size()).mapToObj(table.column(column)::text).toList();
  }
}
