package org.pcal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.pcal.api.Table;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;

/** A generated table that knows every answer, and the one session of all tests. */
public final class Items {
  /** It uses Kryo, which asks more of PCAL than Spark's default does. */
  public static final SparkSession SPARK =
      SparkSession.builder()
          .master("local[2]")
          .config("spark.ui.enabled", false)
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.sql.warehouse.dir", "target/warehouse")
          .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
          .getOrCreate();

  private static final List<String> TEXT = List.of("id", "g", "site");
  private static final int PILOT = 250;

  private final Table truth;

  public Items(int size) {
    Random random = new Random(11);
    double[] x = numbers(size, i -> random.nextGaussian());
    double[] y = numbers(size, i -> 1 + 2 * x[i] + 3 * random.nextGaussian());
    truth =
        Table.empty()
            .with("id", texts(size, i -> "0" + i))
            .with("x", x)
            .with("g", texts(size, i -> List.of("a", "b", "c, \"d\"").get(random.nextInt(3))))
            .with("site", texts(size, i -> "s" + i % 60))
            .with("fee", numbers(size, i -> 5 + i % 7))
            .with("w1", numbers(size, i -> y[i] + 4 * random.nextGaussian()))
            .with("w2", numbers(size, i -> i % 9 == 0 ? Double.NaN : y[i] + random.nextGaussian()))
            .with("y", y)
            .with("good", numbers(size, i -> y[i] > 1 ? 1 : 0));
  }

  /** Returns the table as a user has it: with outcomes in its first rows alone. */
  public Table table() {
    Table table = truth;
    for (String outcome : List.of("y", "good")) {
      double[] all = truth.numbers(outcome);
      table = table.with(outcome, numbers(all.length, i -> i < PILOT ? all[i] : Double.NaN));
    }
    return table;
  }

  /** Returns a table as a Dataset in which a blank is null. */
  public static Dataset<Row> dataset(Table table) {
    StructType schema = new StructType();
    for (String name : table.names()) {
      schema = schema.add(name, TEXT.contains(name) ? "string" : "double");
    }
    List<Row> rows =
        IntStream.range(0, table.size())
            .mapToObj(i -> table.names().stream().map(name -> cell(table, name, i)).toArray())
            .map(RowFactory::create)
            .toList();
    return SPARK.createDataFrame(rows, schema);
  }

  private static Object cell(Table table, String name, int row) {
    String text = table.column(name).text(row);
    return text.isEmpty() ? null : TEXT.contains(name) ? text : Double.valueOf(text);
  }

  /** Returns the answers that a worklist wants. */
  public Table answers(Table worklist, String outcome) {
    Map<String, Integer> rows = new HashMap<>();
    cells(truth, "id").forEach(id -> rows.put(id, rows.size()));
    Table asked = truth.select(cells(worklist, "id").stream().mapToInt(rows::get).toArray());
    double[] y = asked.numbers("y");
    double[] w1 = asked.numbers("w1");
    double[] w2 = asked.numbers("w2");
    List<String> wanted = cells(worklist, "fill_in");
    IntFunction<String> closer = i -> Math.abs(w1[i] - y[i]) < Math.abs(w2[i] - y[i]) ? "w1" : "w2";
    return Table.empty()
        .with("id", asked.column("id"))
        .with(
            "preference",
            texts(y.length, i -> wanted.get(i).contains("preference") ? closer.apply(i) : ""))
        .with(
            outcome,
            texts(
                y.length,
                i -> wanted.get(i).endsWith(outcome) ? asked.column(outcome).text(i) : ""));
  }

  public static List<String> cells(Table table, String column) {
    return List.of(texts(table.size(), table.column(column)::text));
  }

  static void assertSame(Table actual, Table expected) {
    assertThat(actual.names()).isEqualTo(expected.names());
    assertThat(expected.size()).isPositive();
    for (String name : expected.names()) {
      assertThat(cells(actual, name)).as(name).isEqualTo(cells(expected, name));
    }
  }

  static void assertSame(Estimate actual, Estimate expected) {
    for (Coefficient wanted : expected.coefficients()) {
      Coefficient found = actual.coefficient(wanted.name());
      assertThat(found.estimate()).isCloseTo(wanted.estimate(), within(1e-9));
      assertThat(found.lower()).isCloseTo(wanted.lower(), within(1e-9));
      assertThat(found.upper()).isCloseTo(wanted.upper(), within(1e-9));
    }
    assertThat(actual.effectiveLabels()).isCloseTo(expected.effectiveLabels(), within(1e-6));
    assertThat(actual.warnings()).isEqualTo(expected.warnings());
  }

  static double[] numbers(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }

  static String[] texts(int size, IntFunction<String> value) {
    return IntStream.range(0, size).mapToObj(value).toArray(String[]::new);
  }
}
