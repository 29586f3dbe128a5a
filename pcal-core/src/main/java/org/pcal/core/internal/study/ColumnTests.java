package org.pcal.core.internal.study;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.pcal.api.Column;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.infer.SampleTest;

/** Compares one column's cells on labelled rows with those on unlabelled rows. */
final class ColumnTests {
  /** Text with more values than this is taken for ids or free text, and is not compared. */
  private static final int MOST_VALUES = 200;

  /** Numbers with more values than this are compared at some quantiles instead. */
  private static final int MOST_NUMBERS = 12;

  private static final double[] QUANTILES = {0.1, 0.25, 0.5, 0.75, 0.9};

  /** A value of this share of the unlabelled rows, and of no labelled one, means "unlabelled". */
  private static final double MARKER = 0.95;

  private static final Pattern COUNTER = Pattern.compile("(?i)(.*[_. ])?(id|index|idx)");

  private final String name;
  private final boolean used;
  private final int labelled;
  private final int all;

  private ColumnTests(String name, boolean used, int labelled, int all) {
    this.name = name;
    this.used = used;
    this.labelled = labelled;
    this.all = all;
  }

  /**
   * Returns a column's tests.
   *
   * @param used whether the model uses it. Any other column may be a by-product of the labelling,
   *     such as a rater's name or a flag, or may only count the rows. So its blanks are left out,
   *     and flags and counters get no test
   */
  static List<SampleTest> of(String name, Column cells, boolean[] isLabelled, boolean used) {
    int[] rows = Vectors.where(isLabelled.length, row -> used || !cells.isBlank(row));
    int[] labelled = Arrays.stream(rows).filter(row -> isLabelled[row]).toArray();
    if (labelled.length == 0 || labelled.length == rows.length) {
      return List.of();
    }
    ColumnTests column = new ColumnTests(name, used, labelled.length, rows.length);
    double[] sorted = sortedNumbers(cells, rows);
    return distinct(sorted) > MOST_NUMBERS
        ? column.ofNumbers(sorted, sortedNumbers(cells, labelled))
        : column.ofTexts(cells, rows, isLabelled);
  }

  /** Returns some rows' numbers in order, or none if any cell is no number. */
  private static double[] sortedNumbers(Column cells, int[] rows) {
    double[] known = cells.isNumeric() ? cells.numbers() : null;
    double[] numbers = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      numbers[i] = known != null ? known[rows[i]] : Columns.number(cells.text(rows[i]));
      if (Double.isNaN(numbers[i])) {
        return new double[0];
      }
    }
    Arrays.sort(numbers);
    return numbers;
  }

  private static int distinct(double[] sorted) {
    return Vectors.where(sorted.length, i -> i == 0 || sorted[i] != sorted[i - 1]).length;
  }

  private static int countUpTo(double[] sorted, double value) {
    int count = 0;
    while (count < sorted.length && sorted[count] <= value) {
      count++;
    }
    return count;
  }

  private boolean marksTheUnlabelled(int labelledHits, int hits) {
    return !used && labelledHits == 0 && hits >= MARKER * (all - labelled);
  }

  private boolean countsRows(double[] sorted) {
    return COUNTER.matcher(name).matches()
        || (distinct(sorted) == all && Arrays.stream(sorted).allMatch(x -> x == (long) x));
  }

  private List<SampleTest> ofNumbers(double[] sorted, double[] sortedLabelled) {
    for (int from = 0, to = 0; from < all; from = to) {
      double value = sorted[from];
      while (to < all && sorted[to] == value) {
        to++;
      }
      if (marksTheUnlabelled(0, to - from) && Arrays.binarySearch(sortedLabelled, value) < 0) {
        return List.of();
      }
    }
    if (!used && countsRows(sorted)) {
      return List.of();
    }
    return Arrays.stream(QUANTILES)
        .map(quantile -> sorted[(int) Math.ceil(quantile * all) - 1])
        .distinct()
        .mapToObj(
            value ->
                share(
                    "at most " + Words.number(Decimal.rounded(value, 4, RoundingMode.CEILING)),
                    countUpTo(sortedLabelled, value),
                    countUpTo(sorted, value)))
        .toList();
  }

  private List<SampleTest> ofTexts(Column cells, int[] rows, boolean[] isLabelled) {
    // For each value, its rows that are labelled, and all its rows.
    Map<String, int[]> counts = new TreeMap<>();
    for (int i = 0; i < rows.length && counts.size() <= MOST_VALUES; i++) {
      int[] count = counts.computeIfAbsent(cells.text(rows[i]), any -> new int[2]);
      count[0] += isLabelled[rows[i]] ? 1 : 0;
      count[1]++;
    }
    if (counts.size() < 2
        || counts.size() > MOST_VALUES
        || counts.values().stream().anyMatch(n -> marksTheUnlabelled(n[0], n[1]))) {
      return List.of();
    }
    List<SampleTest> tests = new ArrayList<>();
    counts.forEach(
        (value, n) -> tests.add(share(value.isEmpty() ? "blank" : Words.quote(value), n[0], n[1])));
    if (tests.size() == 2) {
      // The two values' tests are one. That of the value which the labels favour reads better.
      int[] first = counts.values().iterator().next();
      return List.of(tests.get((long) first[0] * all > (long) first[1] * labelled ? 0 : 1));
    }
    tests.add(
        new SampleTest(
            SampleTest.ofShares(
                counts.values().stream().mapToInt(n -> n[0]).toArray(),
                counts.values().stream().mapToInt(n -> n[1]).toArray()),
            "the values of %s have other shares in them than in the other rows"
                .formatted(Words.quote(name))));
    return tests;
  }

  private SampleTest share(String value, int labelledHits, int hits) {
    return new SampleTest(
        SampleTest.ofShare(labelledHits, labelled, hits, all),
        "%s is %s in %s%% of them, but in %s%% of the other rows"
            .formatted(
                Words.quote(name),
                value,
                Math.round(100.0 * labelledHits / labelled),
                Math.round(100.0 * (hits - labelledHits) / (all - labelled))));
  }
}
