package org.pcal.core.internal.table;

import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pcal.api.Column;

/** What a feature holds whose cells are not numbers. */
public enum CellKind {
  CATEGORY,
  TEXT,
  /** Free text whose values are also groups of rows, as prompts are that many models answered. */
  REPEATED_TEXT,
  VECTOR;

  private static final Pattern LIST = Pattern.compile("\\[[-+.,\\seE]*+\\d[-+.,\\s\\deE]*+\\]");

  /** The start of a word. In a script without spaces, each character counts as one. */
  private static final Pattern WORD =
      Pattern.compile(
          "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}]|(?<!\\S)\\S");

  /** Free text has this many words in the mean, counting no more than ten in a cell. */
  private static final double LEAST_WORDS = 2.5;

  private static final int COUNTED_WORDS = 10;

  /** Text repeats if there are this many rows for each value. */
  private static final int LEAST_REPEATS = 4;

  private static final int FEW_VALUES = 50;
  private static final int EXAMINED_VALUES = 500;

  /** Judges a sample of a column. One with few values is a category, whatever they look like. */
  public static CellKind of(Column sample) {
    List<String> cells =
        IntStream.range(0, sample.size()).mapToObj(sample::text).filter(t -> !t.isEmpty()).toList();
    int distinct = Set.copyOf(cells).size();
    if (distinct <= FEW_VALUES) {
      return CATEGORY;
    }
    List<String> values = cells.stream().distinct().limit(EXAMINED_VALUES).toList();
    if (values.stream().allMatch(LIST.asMatchPredicate())
        && values.stream().map(CellKind::numbersIn).distinct().count() == 1) {
      return VECTOR;
    }
    long words =
        values.stream()
            .mapToLong(v -> WORD.matcher(v).results().limit(COUNTED_WORDS).count())
            .sum();
    if (words < LEAST_WORDS * values.size()) {
      return CATEGORY;
    }
    return cells.size() >= LEAST_REPEATS * distinct ? REPEATED_TEXT : TEXT;
  }

  private static int numbersIn(String list) {
    return new StringTokenizer(list, "[], \t\r\n").countTokens();
  }
}
