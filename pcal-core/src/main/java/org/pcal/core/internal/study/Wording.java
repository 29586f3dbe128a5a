package org.pcal.core.internal.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.api.Prompt;
import org.pcal.api.Sample;
import org.pcal.core.Ledger;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.model.Scale;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Vectors;

/** How a study's questions are worded. The user's own words are kept in the ledger's notes. */
public final class Wording {
  /** Followed by a column of the label, the note that holds its question. */
  private static final String QUESTION = "question:";

  private static final String INSTRUCTIONS = "instructions";

  private static final int LONGEST_QUESTION = 2_000;
  private static final int LONGEST_INSTRUCTIONS = 200_000;

  /** A scale from 0 to 10 is the longest whose numbers are picked and not typed. */
  private static final int MOST_STEPS = 10;

  /** This many labels that are all 0 or 1 show that the outcome is binary. */
  private static final int ENOUGH_LABELS = 10;

  private static final List<String> BINARY = List.of("0", "1");

  private Wording() {}

  /** Returns the ledger with a question for each of the label's first columns. */
  public static Ledger withQuestions(StudyState held, List<String> questions) {
    List<String> columns = held.paidStages().outcomes();
    if (questions.size() > columns.size()) {
      throw new InputException(
          "There are %s questions, but the label has only %s. Give one for each of: %s."
              .formatted(
                  questions.size(), Words.count(columns.size(), "column"), Words.list(columns)));
    }
    Ledger ledger = held.ledger();
    for (int k = 0; k < questions.size(); k++) {
      ledger = noting(ledger, QUESTION + columns.get(k), questions.get(k), LONGEST_QUESTION);
    }
    return ledger;
  }

  public static Ledger withInstructions(Ledger ledger, String text) {
    return noting(ledger, INSTRUCTIONS, text, LONGEST_INSTRUCTIONS);
  }

  public static Optional<String> instructions(Ledger ledger) {
    return Optional.ofNullable(ledger.notes().get(INSTRUCTIONS));
  }

  /** A blank text removes the note. */
  private static Ledger noting(Ledger ledger, String key, String text, int longest) {
    if (text.length() > longest) {
      throw new InputException(
          "The %s may have at most %s characters, not %s. Shorten the text."
              .formatted(key.split(":", 2)[0], longest, text.length()));
    }
    Map<String, String> notes = new HashMap<>(ledger.notes());
    notes.compute(key, (same, old) -> text.isBlank() ? null : text.strip());
    return Ledgers.withNotes(ledger, notes);
  }

  /** Returns how people are asked for the answer in a column. */
  static Prompt prompt(StudyState held, String column) {
    PaidStages stages = held.paidStages();
    Map<String, String> notes = held.ledger().notes();
    Prompt plain = stages.prompt(column);
    int stage = stages.stageOf(column);
    if (stage < stages.stages()) {
      String question = notes.get(QUESTION + stages.outcomes().get(0));
      return question == null
          ? plain
          : stages.tiers().get(stage - 1).prompt(column, "answer to “" + question + "”");
    }
    String question = notes.getOrDefault(QUESTION + column, plain.question());
    return plain.type() == Prompt.Type.CHOICE
        ? Prompt.choice(question, plain.choices())
        : number(held, column, Prompt.number(question));
  }

  private static Prompt number(StudyState held, String column, Prompt typed) {
    Optional<Scale> declared = held.paidStages().label().scale(column);
    if (declared.isEmpty()) {
      return looksBinary(held, column) ? typed.offering(BINARY) : typed;
    }
    Interval range = declared.get().range();
    boolean picked =
        declared.get().whole() && range.width() <= MOST_STEPS && !tableHasFractions(held, column);
    return typed.within(range).offering(picked ? wholeNumbers(range) : List.of());
  }

  private static List<String> wholeNumbers(Interval range) {
    return LongStream.rangeClosed((long) range.lower(), (long) range.upper())
        .mapToObj(Long::toString)
        .toList();
  }

  /** Only the table's labels tell. A later fraction may be the mean of several raters. */
  private static boolean tableHasFractions(StudyState held, String column) {
    return held.ledger().entries().stream()
        .filter(Ledgers::cameLabelled)
        .anyMatch(entry -> Columns.number(entry.answers().getOrDefault(column, "0")) % 1 != 0);
  }

  /** Goes by the labels so far or, while they are few, by the predictions and the estimand. */
  private static boolean looksBinary(StudyState held, String column) {
    List<String> labels =
        held.ledger().entries().stream()
            .flatMap(entry -> Optional.ofNullable(entry.answers().get(column)).stream())
            .toList();
    boolean alone = held.paidStages().outcomes().size() == 1 && held.size() > 0;
    return BINARY.containsAll(labels)
        && (labels.size() >= ENOUGH_LABELS
            || (alone && (predictionsAreBinary(held) || estimandRefusesTwo(held))));
  }

  private static boolean predictionsAreBinary(StudyState held) {
    List<String> predictions = held.model().predictions();
    return !predictions.isEmpty()
        && predictions.stream().allMatch(name -> isBinary(Columns.get(held.raw(), name)));
  }

  private static boolean isBinary(Column cells) {
    try {
      return Arrays.stream(cells.numbers()).allMatch(x -> x == 0 || x == 1 || Double.isNaN(x));
    } catch (InputException words) {
      return false;
    }
  }

  /** A proportion, a logistic regression and an AUC do. */
  private static boolean estimandRefusesTwo(StudyState held) {
    double[][] covariates = Vectors.select(held.rows().covariates(), new int[] {0});
    try {
      Sample two = new Sample(covariates, new double[][] {{2}}, new double[] {1});
      held.model().setup().functional().check(two);
      return false;
    } catch (InputException refused) {
      return true;
    }
  }
}
