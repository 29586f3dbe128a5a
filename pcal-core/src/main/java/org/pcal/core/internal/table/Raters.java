package org.pcal.core.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pcal.api.Column;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;

/**
 * Combines several raters' answers in one column, row by row, and measures their agreement by
 * Krippendorff's alpha: 1 − (disagreement within rows) / (disagreement among all answers). It takes
 * any number of raters in each row. Disagreement is the squared difference under a mean, and
 * otherwise whether two answers differ.
 */
public final class Raters {
  private final String column;
  private final boolean mean;

  /** The answers of the rows that have several. */
  private final List<String> pairable = new ArrayList<>();

  private double within;
  private int rows;
  private int unanimous;
  private int ties;

  /** Takes whether to average the answers, which must then be numbers, or count them as votes. */
  public Raters(String column, boolean mean) {
    this.column = column;
    this.mean = mean;
  }

  /** Returns the distinct answers with their counts. 3 and 3.0 are one answer. */
  public static Map<String, Integer> votes(List<String> answers) {
    Map<String, String> spellings = new TreeMap<>();
    answers.forEach(a -> spellings.merge(value(a), a, (x, y) -> x.compareTo(y) <= 0 ? x : y));
    Map<String, Integer> votes = new TreeMap<>();
    answers.forEach(a -> votes.merge(spellings.getOrDefault(value(a), a), 1, Integer::sum));
    return votes;
  }

  /** Returns the one answer of the row with a key. It does not depend on the answers' order. */
  public String combine(String key, List<String> answers) {
    if (answers.size() == 1) {
      return answers.get(0);
    }
    Map<String, Integer> votes = votes(answers);
    rows++;
    unanimous += votes.size() == 1 ? 1 : 0;
    pairable.addAll(answers);
    within += disagreement(answers) / (answers.size() - 1);
    if (mean && votes.size() > 1) {
      BigDecimal sum =
          answers.stream()
              .map(answer -> BigDecimal.valueOf(Columns.number(answer)))
              .reduce(BigDecimal.ZERO, BigDecimal::add);
      BigDecimal count = BigDecimal.valueOf(answers.size());
      return Column.of(sum.divide(count, MathContext.DECIMAL128).doubleValue()).text(0);
    }
    int most = Collections.max(votes.values());
    votes.values().removeIf(count -> count < most);
    ties += votes.size() > 1 ? 1 : 0;
    // Ties are broken by a hash that includes the column, so that it is independent of the hash
    // that drew the row.
    long hash = Hashes.key("tie in " + column + " of " + key);
    return List.copyOf(votes.keySet()).get(Math.floorMod(hash, votes.size()));
  }

  /** Says how well the raters agreed, if any row had several. */
  public Optional<String> agreement() {
    if (rows == 0) {
      return Optional.empty();
    }
    double overall = disagreement(pairable) / (pairable.size() - 1);
    return Optional.of(
        "Several raters answered '%s' in %s, which got their %s. They agree fully in %s; Krippendorff's alpha (%s) is %s.%s"
            .formatted(
                column,
                Words.count(rows, "row"),
                mean ? "mean" : "majority",
                unanimous,
                mean ? "interval" : "nominal",
                votes(pairable).size() > 1
                    ? String.format(Locale.ROOT, "%.2f", 1 - within / overall)
                    : "not defined, since no answer differs",
                ties == 0 ? "" : " Chance broke " + Words.count(ties, "tie") + "."));
  }

  /** Sums the disagreement over all ordered pairs of answers. */
  private double disagreement(List<String> answers) {
    double size = answers.size();
    if (!mean) {
      return size * size - votes(answers).values().stream().mapToDouble(n -> (double) n * n).sum();
    }
    double centre = answers.stream().mapToDouble(Columns::number).sum() / size;
    return 2
        * size
        * answers.stream().mapToDouble(a -> Math.pow(Columns.number(a) - centre, 2)).sum();
  }

  private static String value(String answer) {
    return Columns.isNumber(answer)
        ? new BigDecimal(answer.strip()).stripTrailingZeros().toString()
        : answer;
  }
}
