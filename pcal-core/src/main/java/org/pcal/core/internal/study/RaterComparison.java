package org.pcal.core.internal.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Rater;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.ledger.Ratings;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;

/**
 * Compares each rater's answers in one column with the other raters'.
 *
 * <p>With d a rater's answer less the mean of the others', the lean is the mean of d, and it is
 * tested by z = Σd / √Σd². For answers of 0 or 1 that is McNemar's test. A choice is tested value
 * by value, as an answer of 0 or 1.
 */
public final class RaterComparison {
  /** With fewer shared questions, a rater is compared with others' answers to other questions. */
  private static final int LEAST_SHARED = 5;

  /** By Hoeffding's bound, the most chance of any false alarm in a column. It is nearer 0.005. */
  private static final double FALSE_ALARMS = 0.04;

  private final String column;
  private final boolean numbers;
  private final Map<String, List<Rating>> byRater = new TreeMap<>();
  private final SortedSet<String> values = new TreeSet<>();

  /** One answer, with the wave that asked for it and the others' answers to the same question. */
  private record Rating(String value, int wave, List<String> others) {}

  private record Lean(String to, double mean, double z) {}

  private RaterComparison(StudyState held, String column) {
    this.column = column;
    this.numbers = Ratings.areNumbers(held.ledger(), column);
    int stage = held.paidStages().stageOf(column);
    for (Ledger.Entry entry : held.ledger().entries()) {
      List<Answer> all = Ratings.of(entry.given(), column);
      for (Answer answer : all) {
        List<String> others =
            all.stream().filter(a -> !a.rater().equals(answer.rater())).map(Answer::value).toList();
        values.add(answer.value());
        byRater
            .computeIfAbsent(answer.rater(), any -> new ArrayList<>())
            .add(new Rating(answer.value(), Ledgers.waveOf(entry, stage), others));
      }
    }
  }

  /** Returns every rater in every column, or none if no rater has a name. */
  public static List<Rater> of(StudyState held) {
    if (held.ledger().entries().stream()
        .allMatch(entry -> entry.given().stream().allMatch(answer -> answer.rater().isEmpty()))) {
      return List.of();
    }
    return held.paidStages().columns().stream()
        .map(column -> new RaterComparison(held, column))
        .flatMap(raters -> raters.byRater.keySet().stream().map(raters::summary))
        .toList();
  }

  /** Warns if the raters of the labels differ by more than chance. A tier's raters cannot bias. */
  public static Optional<String> warning(StudyState held) {
    List<String> leans =
        of(held).stream()
            .filter(r -> r.systematic() && held.paidStages().outcomes().contains(r.column()))
            .map(RaterComparison::describe)
            .toList();
    return leans.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The raters differ systematically: %s. So the interval is for these raters, each with the share of the labels that they gave, and other raters would move it. pcal status compares them."
                .formatted(Words.list(leans)));
  }

  private static String describe(Rater rater) {
    String who = rater.name().isEmpty() ? "the unnamed rater" : Words.quote(rater.name());
    return rater.leansTo().isEmpty()
        ? "%s rates '%s' %s %s than the others"
            .formatted(
                who,
                rater.column(),
                Words.number(
                    new BigDecimal(Math.abs(rater.lean()), new MathContext(2)).doubleValue()),
                rater.lean() > 0 ? "higher" : "lower")
        : "%s chooses %s more often than the others".formatted(who, Words.quote(rater.leansTo()));
  }

  private Rater summary(String name) {
    List<Rating> own = byRater.getOrDefault(name, List.of());
    List<Rating> shared = own.stream().filter(rating -> !rating.others.isEmpty()).toList();
    double agreement =
        shared.stream()
            .mapToDouble(rating -> mean(rating.others, indicator(rating.value)))
            .average()
            .orElse(Double.NaN);
    Lean lean =
        numbers
            ? lean(name, shared, "", Columns::number)
            : own.stream()
                .map(Rating::value)
                .distinct()
                .sorted()
                .map(value -> lean(name, shared, value, indicator(value)))
                .max(Comparator.comparingDouble(Lean::z))
                .orElseThrow();
    int tests = byRater.size() * (numbers ? 1 : values.size());
    boolean systematic = lean.z * lean.z > 2 * Math.log(2 * tests / FALSE_ALARMS);
    String to = Double.isNaN(lean.mean) ? "" : lean.to;
    return new Rater(name, column, own.size(), shared.size(), agreement, lean.mean, to, systematic);
  }

  private Lean lean(String name, List<Rating> shared, String to, ToDoubleFunction<String> score) {
    Differences differences = new Differences();
    if (shared.size() < LEAST_SHARED) {
      addUnpaired(name, score, differences);
    } else {
      shared.forEach(r -> differences.add(score.applyAsDouble(r.value) - mean(r.others, score)));
    }
    return new Lean(to, differences.sum / differences.count, differences.z());
  }

  /** A wave's worklist is in random order, so within it raters get rows of the same kinds. */
  private void addUnpaired(String name, ToDoubleFunction<String> score, Differences differences) {
    Map<Integer, List<String>> own = new TreeMap<>();
    Map<Integer, List<String>> others = new HashMap<>();
    byRater.forEach(
        (rater, ratings) ->
            ratings.forEach(
                rating ->
                    (rater.equals(name) ? own : others)
                        .computeIfAbsent(rating.wave, any -> new ArrayList<>())
                        .add(rating.value)));
    own.keySet().retainAll(others.keySet());
    own.forEach(
        (wave, mine) -> {
          List<String> theirs = others.getOrDefault(wave, List.of());
          double centre = mean(theirs, score);
          double before = differences.squares;
          mine.forEach(value -> differences.add(score.applyAsDouble(value) - centre));
          // The others' mean has a sampling error too, which all of these differences share.
          differences.squares += (differences.squares - before) * mine.size() / theirs.size();
        });
  }

  private static final class Differences {
    double sum;
    double squares;
    int count;

    void add(double difference) {
      sum += difference;
      squares += difference * difference;
      count++;
    }

    double z() {
      return squares > 0 ? sum / Math.sqrt(squares) : 0;
    }
  }

  private static ToDoubleFunction<String> indicator(String value) {
    return other -> other.equals(value) ? 1 : 0;
  }

  private static double mean(List<String> answers, ToDoubleFunction<String> score) {
    return answers.stream().mapToDouble(score).average().orElseThrow();
  }
}
