package org.pcal.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.api.Table;
import org.pcal.io.TableReader;
import org.pcal.io.TableWriter;

/** A user's folder, a table whose true answers are known, and the annotators. */
abstract class Desk {
  static final int ROWS = 1000;
  static final int PILOT = 100;
  static final String MODEL =
      " --formula y --predictions w1,w2 --tier 'preference(cost=1, answers=derived)' --label-cost 10";
  static final String PLAN = "plan /data.csv --study /study --budget 1000 --format json" + MODEL;
  static final String ESTIMATE = "estimate /study --format json";

  @TempDir Path folder;

  /** Every row with its outcome. A test changes it before it saves the data. */
  Table truth = generate();

  private static Table generate() {
    Random random = new Random(7);
    double[] x = column(row -> random.nextGaussian());
    double[] y = column(row -> 5 + x[row] + random.nextGaussian());
    return Table.empty()
        .with("id", texts(row -> "r" + row))
        .with("g", texts(row -> row % 10 == 0 ? "rare" : "usual"))
        .with("x", x)
        .with("w1", column(row -> y[row] + 1 + random.nextGaussian()))
        .with("w2", column(row -> y[row] + random.nextGaussian()))
        .with("y", y);
  }

  static double[] column(IntToDoubleFunction cell) {
    return IntStream.range(0, ROWS).mapToDouble(cell).toArray();
  }

  static String[] texts(IntFunction<String> cell) {
    return IntStream.range(0, ROWS).mapToObj(cell).toArray(String[]::new);
  }

  Run pcal(String line) {
    return Run.in(folder, line);
  }

  void change(String column, IntPredicate rows, String cell) {
    Table old = truth;
    truth = old.with(column, texts(row -> rows.test(row) ? cell : old.column(column).text(row)));
  }

  /** Saves data.csv with the outcome in its first rows only. */
  void saveData(int pilot) {
    save("data.csv", truth.with("y", texts(row -> row < pilot ? truth.column("y").text(row) : "")));
  }

  void save(String name, Table table) {
    TableWriter.write(table, folder.resolve(name));
  }

  Table read(String name) {
    return TableReader.create().withText(Arrays.asList("id", "y")).read(folder.resolve(name));
  }

  /** Returns a worklist with the cells that it asks for filled in. */
  Table fillIn(String worklist) {
    Table asked = read(worklist);
    int[] rows =
        IntStream.range(0, asked.size())
            .map(i -> Integer.parseInt(asked.column("id").text(i).replace("r", "")))
            .toArray();
    Table known = truth.select(rows);
    double[] y = known.numbers("y");
    double[] w1 = known.numbers("w1");
    double[] w2 = known.numbers("w2");
    String[] labels = new String[rows.length];
    String[] preferences = new String[rows.length];
    for (int i = 0; i < rows.length; i++) {
      String wanted = asked.column("fill_in").text(i);
      labels[i] = wanted.endsWith("y") ? known.column("y").text(i) : "";
      preferences[i] =
          !wanted.contains("preference")
              ? ""
              : Math.abs(y[i] - w1[i]) <= Math.abs(y[i] - w2[i]) ? "w1" : "w2";
    }
    return asked.with("preference", preferences).with("y", labels);
  }

  /** Has a wave's worklist filled in, and records it. */
  Run answer(int wave) {
    save("answers.csv", fillIn("study/worklist-" + wave + ".csv"));
    return pcal("record /study /answers.csv --format json").succeeds();
  }

  /** Runs a study of one wave, and returns the estimate of the table's own mean. */
  Run study(int pilot, String options) {
    saveData(pilot);
    pcal(PLAN + " --scope pool " + options).succeeds();
    answer(1);
    return pcal(ESTIMATE);
  }

  double mean() {
    return Arrays.stream(truth.numbers("y")).average().orElseThrow();
  }
}
