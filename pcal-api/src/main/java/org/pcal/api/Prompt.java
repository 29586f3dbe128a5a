package org.pcal.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a person is asked for one answer, on the annotation page and in an export. It holds plain
 * text, never markup. Whatever is answered still passes through {@link Tier#parse}.
 */
public final class Prompt {
  private final String question;
  private final Type type;
  private final List<String> compared;
  private final List<String> choices;
  private final List<String> shown;
  private final @Nullable Interval scale;

  /** How an answer is given. */
  public enum Type {
    /** It is typed, and is a number. */
    NUMBER,
    /** It is typed. */
    TEXT,
    /** It is picked from a list. */
    CHOICE
  }

  private Prompt(
      String question,
      Type type,
      List<String> compared,
      List<String> choices,
      List<String> shown,
      @Nullable Interval scale) {
    this.question = question;
    this.type = type;
    this.compared = List.copyOf(compared);
    this.choices = List.copyOf(choices);
    this.shown = List.copyOf(shown);
    this.scale = scale;
    if (question.isBlank()) {
      throw new IllegalArgumentException("A prompt needs a question.");
    }
    List<String> answers = Stream.concat(compared.stream(), choices.stream()).toList();
    if (type == Type.CHOICE && (answers.isEmpty() || Set.copyOf(answers).size() < answers.size())) {
      throw new IllegalArgumentException(
          "A prompt needs different answers to choose from, but has " + answers + ".");
    }
  }

  /** Asks for a number. */
  public static Prompt number(String question) {
    return new Prompt(question, Type.NUMBER, List.of(), List.of(), List.of(), null);
  }

  /** Asks for any text. */
  public static Prompt text(String question) {
    return new Prompt(question, Type.TEXT, List.of(), List.of(), List.of(), null);
  }

  /** Asks for one of some answers, which are given in their stored spelling. */
  public static Prompt choice(String question, List<String> answers) {
    return comparison(question, List.of(), answers);
  }

  /**
   * Asks which of a row's cells is best. The answer is that column's name. A blind question shows
   * the cells without their names, in an order drawn for each row.
   *
   * @param columns some of the tier's {@linkplain Tier#inputs inputs}
   * @param others further answers, such as a tie, which are listed after the cells
   */
  public static Prompt comparison(String question, List<String> columns, List<String> others) {
    return new Prompt(question, Type.CHOICE, columns, others, List.of(), null);
  }

  /**
   * Asks for some of a row's cells in order. The answer is typed, as the columns' names from the
   * best with {@code >} between them, or {@code =} for a tie: {@code w2>w1=w3}. A blind question
   * shows the cells by letter, and the tier still gets the names.
   *
   * @param columns two or more of the tier's {@linkplain Tier#inputs inputs}
   */
  public static Prompt ranking(String question, List<String> columns) {
    if (Set.copyOf(columns).size() < Math.max(2, columns.size())) {
      throw new IllegalArgumentException(
          "A ranking needs two or more different columns, but has " + columns + ".");
    }
    return new Prompt(question, Type.TEXT, columns, List.of(), List.of(), null);
  }

  /**
   * Returns a copy that shows some of the tier's {@linkplain Tier#inputs inputs} by name, even if
   * the question is blind. Like a comparison, it is then asked after a row's label, which it could
   * otherwise anchor.
   */
  public Prompt showing(List<String> columns) {
    return new Prompt(question, type, compared, choices, columns, scale);
  }

  /** Returns a copy that says in what range a number must lie. */
  public Prompt within(Interval range) {
    return new Prompt(question, type, compared, choices, shown, range);
  }

  /**
   * Returns a copy with other {@link #choices}. For a number they are its usual values, which are
   * then picked instead of typed.
   */
  public Prompt offering(List<String> answers) {
    return new Prompt(question, type, compared, answers, shown, scale);
  }

  /** Returns the question. */
  public String question() {
    return question;
  }

  /** Returns how the answer is given. */
  public Type type() {
    return type;
  }

  /** Returns the columns whose cells are compared, if any. */
  public List<String> compared() {
    return compared;
  }

  /**
   * Returns whether the {@link #compared} columns are put in order, instead of one being picked.
   */
  public boolean isRanking() {
    return type != Type.CHOICE && !compared.isEmpty();
  }

  /** Returns the answers on offer, apart from the compared columns. */
  public List<String> choices() {
    return choices;
  }

  /** Returns the columns that are shown by name. */
  public List<String> shown() {
    return shown;
  }

  /** Returns the range in which a number must lie, if it has one. */
  public Optional<Interval> scale() {
    return Optional.ofNullable(scale);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Prompt that
        && question.equals(that.question)
        && type == that.type
        && compared.equals(that.compared)
        && choices.equals(that.choices)
        && shown.equals(that.shown)
        && Objects.equals(scale, that.scale);
  }

  @Override
  public int hashCode() {
    return Objects.hash(question, type, compared, choices, shown, scale);
  }

  /** Returns the question. */
  @Override
  public String toString() {
    return question;
  }
}
