package org.pcal.core;

import java.util.List;
import java.util.Optional;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.study.StudyState;
import org.pcal.core.internal.study.TaskList;
import org.pcal.core.internal.study.TaskSettings;
import org.pcal.core.internal.study.TaskSheet;
import org.pcal.core.internal.study.Wording;

/**
 * A study's outstanding questions, as they are put to people. It starts with every stage and every
 * free column, and returns changed copies.
 *
 * <pre>{@code
 * Table sheet = study.questionnaire().blind().showing(List.of("essay")).worklist();
 * }</pre>
 */
public final class Questionnaire {
  private final StudyState held;
  private final TaskSettings settings;

  Questionnaire(StudyState held, TaskSettings settings) {
    this.held = held;
    this.settings = settings;
  }

  /**
   * Hides the predictions. A comparison shows its options by letter, in an order drawn for each
   * row, and {@link Study#record} maps the letters back.
   */
  public Questionnaire blind() {
    return new Questionnaire(held, settings.blinded());
  }

  /**
   * Shows only these columns of a row, besides those that a tier's own question needs. An empty
   * list brings back the default, which shows every free column.
   */
  public Questionnaire showing(List<String> columns) {
    return new Questionnaire(held, settings.withColumns(columns));
  }

  /** Asks only for these tiers, or {@code label}. An empty list asks for all. */
  public Questionnaire asking(List<String> stages) {
    return new Questionnaire(held, settings.withStages(stages));
  }

  /** Asks only about the rows that one wave drew, counting the waves from 1. */
  public Questionnaire ofWave(int wave) {
    return new Questionnaire(held, settings.withWave(held, wave));
  }

  /**
   * Also asks what has been answered, as a second rater or a review needs. Labels that came with
   * the table are not asked. {@link #ofWave} then keeps just the stages that the wave bought.
   */
  public Questionnaire includingAnswered() {
    return new Questionnaire(held, settings.includingAnswered());
  }

  /** Returns the study's {@linkplain Study#withInstructions instructions}, if it has any. */
  public Optional<String> instructions() {
    return Wording.instructions(held.ledger());
  }

  /** Returns whether it is {@link #blind}. */
  public boolean isBlind() {
    return settings.blind();
  }

  /** Returns the name of the id column. */
  public String idColumn() {
    return held.model().pool().id();
  }

  /**
   * Returns the questions, stage by stage and in random order within each. Those that show a
   * prediction come after all labels, which they could otherwise anchor.
   *
   * @throws InputException if a column or a stage is unknown
   */
  public List<Task> tasks() {
    return new TaskList(held, settings);
  }

  /**
   * Returns a number that rows share if they are bought together, as a whole cluster's are, and are
   * therefore best given to one person.
   *
   * @throws InputException if nothing was asked of the row
   */
  public long samplingUnit(String id) {
    return TaskList.samplingUnit(held, id);
  }

  /** Returns the {@link #tasks} as a worklist, one on each line. */
  public Table worklist() {
    return TaskSheet.of(idColumn(), tasks());
  }

  /** Returns sentences about chosen columns that are hidden, or unchosen ones that are not. */
  public List<String> warnings() {
    return settings.warnings(held);
  }
}
