package org.pcal.api;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * A paid answer that says something of the outcome and costs less than a label. Tiers form a
 * ladder: a row that reaches one has the answers of all before it.
 *
 * <p>PCAL predicts each {@linkplain #signals signal} from what was known before the tier, and
 * regresses what is still unknown of the outcome on {@linkplain #features features} of the
 * surprise. A tier is immutable and knows nothing of the estimand.
 */
public interface Tier extends Serializable {
  /** Returns the tier's name in a worklist's {@code ask} column: unique, and not "label". */
  String name();

  /** Returns the price of this answer alone, without the tiers before it. */
  Price price();

  /** Returns the free columns that the tier reads. The tables it is given hold at least these. */
  default List<String> inputs() {
    return List.of();
  }

  /** Returns the columns that an answer fills: one, named after the tier, unless overridden. */
  default List<String> answerColumns() {
    return List.of(name());
  }

  /**
   * Returns the one spelling in which an answer is stored. That spelling must parse to itself.
   *
   * @param column one of {@link #answerColumns()}
   * @param text what was typed, stripped and not empty
   * @throws InputException saying which answers are allowed, if this is none of them
   */
  default String parse(String column, String text) {
    return text;
  }

  /**
   * Returns how a person is asked for an answer. Unless overridden, it is typed beside the row's
   * {@link #inputs()}.
   *
   * @param column one of {@link #answerColumns()}
   * @param outcome the name of the outcome, or of its first column, for use in the question
   */
  default Prompt prompt(String column, String outcome) {
    return Prompt.text("What is this item's " + column + "?").showing(inputs());
  }

  /**
   * Returns the answer columns of cheaper tiers that {@link #moot} reads: none by default. Only a
   * wave that escalates has those answers in time. Any other asks on every row, and ignores the
   * answers that turn out to be moot.
   */
  default List<String> follows() {
    return List.of();
  }

  /**
   * Returns for each row whether its answer could say nothing. Such an answer is never bought.
   *
   * @param rows the {@link #inputs()}, and the answers that the tier {@link #follows()} in their
   *     stored spelling. Such an answer is blank where it was moot itself
   */
  default boolean[] moot(Table rows) {
    return new boolean[rows.size()];
  }

  /**
   * Returns the answers as columns of finite numbers.
   *
   * @param rows every row that has an answer and is not moot, with its inputs and answer columns
   */
  double[][] signals(Table rows);

  /**
   * Returns the columns from which a learner corrects the predicted outcome: the surprises
   * themselves unless overridden. Products of a surprise with something already known work best.
   *
   * @param rows the rows given to {@link #signals}
   * @param surprises each signal minus its prediction from the earlier levels
   * @param expected each row's predicted outcome before this tier, or its first column
   */
  default double[][] features(Table rows, double[][] surprises, double[] expected) {
    return surprises;
  }

  /** Returns the rule that gives an answer from the outcome, if there is one. Backtests use it. */
  default Optional<Rule> rule() {
    return Optional.empty();
  }

  /** Returns whether labelled rows get their answer by the {@link #rule} instead of being asked. */
  default boolean derived() {
    return false;
  }

  /** The answer of a judge who knows the outcome. */
  @FunctionalInterface
  interface Rule {
    /**
     * Returns the {@link #answerColumns()} in their stored spelling.
     *
     * @param rows the rows, with the tier's inputs
     * @param outcome each row's outcome, its first column, or its class's position
     * @param wrong the rows on which a simulated judge errs
     */
    Table answer(Table rows, double[] outcome, boolean[] wrong);
  }
}
