package org.pcal.core.internal.ledger;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pcal.api.InputException;
import org.pcal.core.Combine;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Raters;
import org.pcal.core.internal.text.Words;

/**
 * Combines the answers that several raters gave to one question.
 *
 * <p>Numbers get their mean, and choices their majority. A column of 0 and 1 counts as a choice, so
 * that it keeps its two values. The note {@link #RULE} overrides that for numbers.
 */
public final class Ratings {
  /** The key of the ledger's note that names a {@link Combine}. */
  public static final String RULE = "combine";

  /** With a column's name, the key of the note that its answers are choices, even if numerals. */
  public static final String CHOICE = "choice:";

  /** The first word of the source of an answer that was given on the annotation page. */
  public static final String PAGE = "page";

  /** The most characters in a rater's name. */
  public static final int LONGEST_NAME = 200;

  private Ratings() {}

  /**
   * Returns a function that spells each rater as the ledger, or else an earlier call, first did, so
   * that Ann and ann are not two opinions.
   */
  public static UnaryOperator<String> spellings(Ledger ledger) {
    Map<String, String> names = new HashMap<>();
    ledger.entries().stream()
        .flatMap(entry -> entry.given().stream())
        .map(Answer::rater)
        .distinct()
        .forEach(name -> names.putIfAbsent(folded(name), name));
    return name -> names.computeIfAbsent(folded(name), any -> name);
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Returns a ledger in which each entry's answers are its raters', combined. */
  public static Ledger combined(Ledger ledger) {
    if (ledger.entries().stream().noneMatch(Ratings::mayHaveSeveral)) {
      return ledger;
    }
    Map<String, Raters> columns = new HashMap<>();
    List<Entry> entries = new ArrayList<>();
    for (Entry entry : ledger.entries()) {
      Map<String, String> answers = new HashMap<>(entry.answers());
      answers.replaceAll(
          (column, provisional) ->
              columns
                  .computeIfAbsent(column, name -> new Raters(name, isAveraged(ledger, name)))
                  .combine(entry.id(), values(entry, column)));
      entries.add(mayHaveSeveral(entry) ? Entries.with(entry, answers, entry.given()) : entry);
    }
    return Ledgers.with(ledger, ledger.waves(), entries, ledger.corrections());
  }

  private static boolean mayHaveSeveral(Entry entry) {
    return entry.given().size() > entry.answers().size();
  }

  /** Returns whether a column's answers get their mean, and not their majority. */
  public static boolean isAveraged(Ledger ledger, String column) {
    List<String> values = values(ledger, column);
    String rule = ledger.notes().getOrDefault(RULE, "");
    return areNumbers(ledger, column)
        && (rule.isEmpty()
            ? !List.of("0", "1").containsAll(values)
            : rule.equalsIgnoreCase(Combine.MEAN.name()));
  }

  /** Returns whether a column's answers are amounts, which have differences and a mean. */
  public static boolean areNumbers(Ledger ledger, String column) {
    return !ledger.notes().containsKey(CHOICE + column)
        && values(ledger, column).stream().allMatch(Columns::isNumber);
  }

  private static List<String> values(Ledger ledger, String column) {
    return ledger.entries().stream().flatMap(entry -> values(entry, column).stream()).toList();
  }

  private static List<String> values(Entry entry, String column) {
    return of(entry.given(), column).stream().map(Answer::value).toList();
  }

  /** Returns those of a row's answers that give a column a value. */
  public static List<Answer> of(List<Answer> given, String column) {
    return given.stream().filter(a -> a.column().equals(column) && !a.value().isEmpty()).toList();
  }

  /** Returns one rater's answer or note in a column, among a row's. */
  public static Optional<Answer> find(List<Answer> given, String column, String rater) {
    return given.stream()
        .filter(a -> a.column().equals(column) && a.rater().equals(rater))
        .findAny();
  }

  /** Returns the error that a rater has no such answer. */
  public static InputException none(String id, String column, String rater) {
    return new InputException(
        "There is no answer %s for id %s from %s."
            .formatted(
                Words.quote(column),
                Words.quote(id),
                rater.isEmpty() ? "an unnamed rater" : Words.quote(rater)));
  }

  /** Returns whether a row's answers hold one that is equal to this and has its source too. */
  public static boolean holds(List<Answer> given, Answer answer) {
    return given.stream().anyMatch(a -> a.equals(answer) && a.source().equals(answer.source()));
  }
}
