package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Table;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.table.Levels;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.table.Profile;

/**
 * What learners see beside the formula's columns: the predictions, their range, and further
 * features. A blank number becomes the column's mean, and an indicator marks it.
 */
final class FeatureSet implements Serializable {
  /**
   * A category with more values is passed as codes, and keeps indicators only for the values that
   * hold one in so many rows.
   */
  private static final int MOST_LEVELS = 50;

  private final List<Numeric> numbers = new ArrayList<>();
  private final List<Levels> categories = new ArrayList<>();
  private final List<Levels> wide = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final int predictions;
  private final @Nullable ClassFeatures ofClasses;

  /** A column of numbers, and what stands for its blanks: NaN if it has none. */
  private record Numeric(Variable variable, double fill) implements Serializable {}

  FeatureSet(
      Pool pool, List<String> predicted, List<Variable> others, @Nullable ClassFeatures ofClasses) {
    this.ofClasses = ofClasses;
    names.addAll(ofClasses == null ? List.of() : ofClasses.names());
    predictions = predicted.size();
    for (String column : predicted) {
      pool.profile(column).requireNumbers();
      add(pool, new Variable(column, Variable.Function.NONE));
    }
    List<String> levelNames = new ArrayList<>();
    for (Variable variable : others) {
      if (variable.isCategory(pool)) {
        Levels all = pool.levels(variable.column());
        long indicators = MOST_LEVELS;
        if (all.names().size() > MOST_LEVELS) {
          wide.add(all);
          indicators =
              all.names().stream().filter(v -> all.count(v) * MOST_LEVELS >= pool.size()).count();
        }
        Levels levels = all.commonest((int) indicators);
        categories.add(levels);
        levels.names().forEach(level -> levelNames.add(variable.name() + "[" + level + "]"));
      } else {
        add(pool, variable);
      }
    }
    if (predictions > 1) {
      names.add("range of the predictions");
    }
    names.addAll(levelNames);
  }

  /** Reads a feature's name: a column, or {@code factor(column)} for numbers as categories. */
  static Variable variable(String text, Table header) {
    if (!header.has(text) && text.startsWith("factor(") && text.endsWith(")")) {
      String column = text.substring("factor(".length(), text.length() - 1);
      return new Variable(column.strip(), Variable.Function.FACTOR);
    }
    return new Variable(text, Variable.Function.NONE);
  }

  private void add(Pool pool, Variable variable) {
    boolean blanks = pool.profile(variable.column()).blanks() > 0;
    numbers.add(new Numeric(variable, blanks ? mean(pool, variable) : Double.NaN));
    names.add(variable.name());
    if (blanks) {
      names.add("blanks in " + variable.name());
    }
  }

  /**
   * Returns a mean to seven digits of the column's range, from integer sums that no order of the
   * rows can change.
   */
  private static double mean(Pool pool, Variable variable) {
    Profile profile = pool.profile(variable.column());
    double origin =
        variable.function() == Variable.Function.NONE && profile.numbers() > 0
            ? profile.least()
            : 0;
    int bias = Double.MAX_EXPONENT;
    int bits = 24;
    long[] byExponent =
        pool.blocks()
            .reduce(
                block -> {
                  long[] sums = new long[2 * bias + 1];
                  for (double value : variable.numbers(block)) {
                    if (!Double.isNaN(value)) {
                      int exponent = Math.getExponent(value - origin);
                      sums[bias + exponent] +=
                          Math.round(Math.scalb(value - origin, bits - exponent));
                    }
                  }
                  return sums;
                },
                (left, right) -> {
                  Arrays.setAll(left, e -> left[e] + right[e]);
                  return left;
                });
    double count = Math.max(1, profile.numbers());
    double mean = 0;
    for (int e = 0; e < byExponent.length; e++) {
      mean += Math.scalb(byExponent[e] / count, e - bias - bits);
    }
    return origin + mean;
  }

  List<String> names() {
    return names;
  }

  double[][] encode(Table block) {
    List<double[]> columns = new ArrayList<>();
    if (ofClasses != null) {
      columns.addAll(List.of(ofClasses.encode(block)));
    }
    double[][] raw = numbers.stream().map(n -> n.variable.numbers(block)).toArray(double[][]::new);
    for (int j = 0; j < raw.length; j++) {
      double fill = numbers.get(j).fill;
      columns.addAll(Double.isNaN(fill) ? List.<double[]>of(raw[j]) : filled(raw[j], fill));
    }
    if (predictions > 1) {
      columns.add(range(Arrays.copyOf(raw, predictions)));
    }
    for (Levels levels : categories) {
      if (!levels.names().isEmpty()) {
        columns.addAll(List.of(levels.indicators(block)));
      }
    }
    return columns.toArray(double[][]::new);
  }

  /** Returns the codes of the categories that have too many values for an indicator each. */
  int[][] codes(Table block) {
    return wide.stream().map(levels -> levels.codes(block)).toArray(int[][]::new);
  }

  private static List<double[]> filled(double[] raw, double fill) {
    double[] values = new double[raw.length];
    double[] blank = new double[raw.length];
    Arrays.setAll(values, i -> Double.isNaN(raw[i]) ? fill : raw[i]);
    Arrays.setAll(blank, i -> Double.isNaN(raw[i]) ? 1 : 0);
    return List.of(values, blank);
  }

  /** Returns each row's greatest minus its least value, leaving out blanks. */
  private static double[] range(double[][] columns) {
    double[] range = new double[columns[0].length];
    for (int a = 1; a < columns.length; a++) {
      for (int b = 0; b < a; b++) {
        for (int i = 0; i < range.length; i++) {
          double gap = Math.abs(columns[a][i] - columns[b][i]);
          range[i] = gap > range[i] ? gap : range[i];
        }
      }
    }
    return range;
  }
}
