package org.pcal.core.internal.study;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Decimal;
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

  /** For each value, its rows that are labelled, and all its rows. */
  private final Map<String, int[]> counts = new TreeMap<>();

  private int labelled;
  private int all;

  private ColumnTests(String name, boolean used) {
    this.name = name;
    this.used = used;
  }

  /**
   * Returns a column's tests.
   *
   * @param used whether the model uses it. Any other column may be a by-product of the labelling,
   *     such as a rater's name or a flag, or may only count the rows. So its blanks are left out,
   *     and flags and counters get no test
   */
  static List<SampleTest> of(String name, Column cells, boolean[] isLabelled, boolean used) {
    ColumnTests column = new ColumnTests(name, used);
    for (int row = 0; row < isLabelled.length; row++) {
      if (used || !cells.isBlank(row)) {
        int[] count = column.counts.computeIfAbsent(cells.text(row), any -> new int[2]);
        count[0] += isLabelled[row] ? 1 : 0;
        count[1]++;
        column.labelled += isLabelled[row] ? 1 : 0;
        column.all++;
      }
    }
    return column.tests();
  }

  private List<SampleTest> tests() {
    if (counts.size() < 2 || labelled == 0 || labelled == all || (!used && marksTheUnlabelled())) {
      return List.of();
    }
    if (counts.size() > MOST_NUMBERS && counts.keySet().stream().allMatch(Columns::isNumber)) {
      return !used && countsRows() ? List.of() : ofQuantiles();
    }
    return counts.size() > MOST_VALUES ? List.of() : ofValues();
  }

  private boolean marksTheUnlabelled() {
    return counts.values().stream().anyMatch(n -> n[0] == 0 && n[1] >= MARKER * (all - labelled));
  }

  private boolean countsRows() {
    return COUNTER.matcher(name).matches()
        || (counts.size() == all
            && counts.keySet().stream().mapToDouble(Columns::number).allMatch(x -> x == (long) x));
  }

  private List<SampleTest> ofValues() {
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

  private List<SampleTest> ofQuantiles() {
    List<String> values = new ArrayList<>(counts.keySet());
    values.sort(Comparator.comparingDouble(Columns::number));
    List<SampleTest> tests = new ArrayList<>();
    int[] below = new int[2];
    int next = 0;
    for (String value : values) {
      int[] own = counts.getOrDefault(value, new int[2]);
      Arrays.setAll(below, side -> below[side] + own[side]);
      int passed =
          (int)
              IntStream.range(0, QUANTILES.length)
                  .filter(q -> below[1] >= QUANTILES[q] * all)
                  .count();
      if (passed > next) {
        tests.add(
            share(
                "at most "
                    + Words.number(Decimal.rounded(Columns.number(value), 4, RoundingMode.CEILING)),
                below[0],
                below[1]));
        next = passed;
      }
    }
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
