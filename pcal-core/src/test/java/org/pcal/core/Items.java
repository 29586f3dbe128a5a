package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.pcal.api.InputException;
import org.pcal.api.Table;

/**
 * A generated table that knows every answer, and the helpers of the facade's tests. The outcome has
 * intercept 1 and slope 2, and w1 equals w2 on every fifth row.
 */
record Items(Table truth) {
  static final Pcal PCAL = Pcal.create();
  static final Model ASKED = Model.of("y ~ x").withPredictions("w1", "w2").withLabelCost(10);
  static final Model DERIVED = ASKED.withTiers("preference(cost=1, answers=derived)");

  static Items of(int size) {
    Random random = new Random(7);
    double[] x = numbers(size, i -> random.nextGaussian());
    double[] y = numbers(size, i -> 1 + 2 * x[i] + 3 * random.nextGaussian());
    double[] w1 = numbers(size, i -> y[i] + 4 * random.nextGaussian());
    double[] w2 = numbers(size, i -> i % 5 == 0 ? w1[i] : y[i] + 4 * random.nextGaussian());
    return new Items(
        Table.empty()
            .with("id", texts(size, i -> "00" + i))
            .with("x", x)
            .with("g", texts(size, i -> i % 50 == 1 ? "rare" : i % 2 == 0 ? "a" : "b"))
            .with("w1", w1)
            .with("w2", w2)
            .with("w3", numbers(size, i -> y[i] + random.nextGaussian()))
            .with(
                "preference",
                texts(size, i -> Math.abs(w1[i] - y[i]) <= Math.abs(w2[i] - y[i]) ? "w1" : "w2"))
            .with("y", y));
  }

  static double[] numbers(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }

  static String[] texts(int size, IntFunction<String> value) {
    return IntStream.range(0, size).mapToObj(value).toArray(String[]::new);
  }

  static List<String> cells(Table table, String column) {
    return List.of(texts(table.size(), table.column(column)::text));
  }

  /** Returns a table with a column's cells replaced where a test passes. */
  static Table set(Table table, String column, IntPredicate where, String text) {
    return table.with(
        column, texts(table.size(), i -> where.test(i) ? text : table.column(column).text(i)));
  }

  static Table without(Table table, String column) {
    Table rest = Table.empty();
    for (String name : table.names()) {
      rest = name.equals(column) ? rest : rest.with(name, table.column(name));
    }
    return rest;
  }

  static Table where(Table table, String column, String text) {
    return table.select(
        IntStream.range(0, table.size())
            .filter(i -> table.column(column).text(i).equals(text))
            .toArray());
  }

  static Table shuffled(Table table) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, table.size()).boxed().toList());
    Collections.shuffle(order, new Random(3));
    return table.select(order.stream().mapToInt(i -> i).toArray());
  }

  static void assertRefused(ThrowingCallable step, String... words) {
    assertThatThrownBy(step).isInstanceOf(InputException.class).hasMessageContainingAll(words);
  }

  static void assertSame(Estimate actual, Estimate expected) {
    for (Coefficient wanted : expected.coefficients()) {
      Coefficient found = actual.coefficient(wanted.name());
      assertThat(found.estimate()).isCloseTo(wanted.estimate(), within(1e-9));
      assertThat(found.lower()).isCloseTo(wanted.lower(), within(1e-9));
    }
  }

  /** Returns the table as a user has it: with answers in its first rows alone. */
  Table withPilot(int rows) {
    double[] y = truth.numbers("y");
    return set(truth, "preference", i -> i >= rows, "")
        .with("y", numbers(y.length, i -> i < rows ? y[i] : Double.NaN));
  }

  /** Fills in the cells that a worklist wants, and no others. */
  Table fill(Table worklist) {
    Map<String, Integer> rows = new HashMap<>();
    cells(truth, "id").forEach(id -> rows.put(id, rows.size()));
    Table filled = worklist;
    List<String> names = worklist.names();
    for (String column : names.subList(names.indexOf("fill_in") + 1, names.size())) {
      filled =
          filled.with(
              column,
              texts(
                  worklist.size(),
                  i ->
                      List.of(worklist.column("fill_in").text(i).split(", ", -1)).contains(column)
                          ? truth.column(column).text(rows.get(worklist.column("id").text(i)))
                          : ""));
    }
    return filled;
  }

  Study answer(Study study) {
    return study.record(fill(study.outstanding()));
  }

  Estimate run(Table table, Model model, double budget) {
    return answer(PCAL.study(table, model).plan(Budget.of(budget))).estimate(0.9);
  }
}
