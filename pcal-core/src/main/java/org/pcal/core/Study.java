package org.pcal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.study.AnswerTables;
import org.pcal.core.internal.study.ChangedCells;
import org.pcal.core.internal.study.Estimates;
import org.pcal.core.internal.study.Growth;
import org.pcal.core.internal.study.NextSteps;
import org.pcal.core.internal.study.PilotChances;
import org.pcal.core.internal.study.RaterComparison;
import org.pcal.core.internal.study.Recorder;
import org.pcal.core.internal.study.Retraction;
import org.pcal.core.internal.study.Step;
import org.pcal.core.internal.study.StudyState;
import org.pcal.core.internal.study.TaskSettings;
import org.pcal.core.internal.study.Waves;
import org.pcal.core.internal.study.Wording;
import org.pcal.core.internal.study.Worklists;
import org.pcal.eif.internal.data.Setup;

/**
 * A table, a model and what has been bought. Each step returns a new study, so a step that throws
 * an {@link InputException} has changed nothing.
 */
public final class Study {
  private final Model model;
  private final StudyState held;
  private final List<String> warnings;

  Study(Model model, Step step) {
    this.model = model;
    this.held = step.state();
    this.warnings =
        Stream.concat(standingWarnings().stream(), step.warnings().stream()).distinct().toList();
  }

  /**
   * Draws the next wave, designed from all answers so far. It never spends more than its budget,
   * and asks for nothing that an earlier wave has bought. A wave that {@linkplain
   * Budget#withEscalation escalates} takes one call for each round, and each round has a worklist
   * and counts as a wave.
   */
  public Study plan(Budget budget) {
    Step next = Waves.next(held, budget.unwrap(), this::widestInFocus);
    List<String> all =
        new ArrayList<>(ledger().waves().isEmpty() ? Step.afterPilot(held, warnings) : List.of());
    all.addAll(next.warnings());
    return new Study(model, new Step(next.state(), all));
  }

  /**
   * Takes in the rows that the table has gained since the study was planned. The next wave brings
   * their chances level with the old rows'. Until then, estimates are of the old rows.
   */
  public Study grow() {
    return new Study(model, Growth.grow(held));
  }

  /**
   * Returns a wave's rows, from wave 1: the id, {@code ask} (the deepest level wanted), the row's
   * other columns, {@code fill_in} (the answer columns wanted of that row) and an empty column for
   * each answer. The order is random, and does not depend on the table's.
   */
  public Table worklist(int wave) {
    return Worklists.ofWave(held, wave);
  }

  /** Returns a worklist of all answers that are outstanding. */
  public Table outstanding() {
    return Worklists.outstanding(held);
  }

  /** Returns the outstanding questions, to be put to people, blind if need be. */
  public Questionnaire questionnaire() {
    return new Questionnaire(held, TaskSettings.ALL);
  }

  /**
   * Returns a study that asks for its label in these words, and remembers them. A label of several
   * columns takes a question for each, in order. A blank one brings back the default.
   */
  public Study withQuestion(String... questions) {
    return new Study(
        model, new Step(held.resume(Wording.withQuestions(held, List.of(questions))), warnings));
  }

  /** Returns a study that remembers a rubric for annotators, in Markdown. A blank one is none. */
  public Study withInstructions(String markdown) {
    return new Study(
        model, new Step(held.resume(Wording.withInstructions(ledger(), markdown)), warnings));
  }

  /**
   * Stores answers. They may be partial, in any order, or recorded before. Those that nobody asked
   * for are left out with a warning.
   *
   * @param answers tables with the id and some answer columns, best as text
   * @throws InputException if an id is unknown, or an answer is invalid or differs from a stored
   *     one
   */
  public Study record(Table... answers) {
    return record(Submission.of(answers));
  }

  /**
   * As {@link #record(Table...)}, and says who answered. Every rater's answer is kept, whenever it
   * comes.
   */
  public Study record(Submission submission) {
    return new Study(model, Recorder.record(held, submission.unwrap()));
  }

  /**
   * As {@link #record(Table...)}, but several answers for one row are different raters' and become
   * one. A warning says how well they agree. Give all of a row's raters in one call.
   */
  public Study record(Combine combine, Table... answers) {
    return record(Submission.of(answers).withCombine(combine));
  }

  /** As {@link #record(Combine, Table...)}, but replaces stored answers that differ. */
  public Study correct(Combine combine, Table... answers) {
    return record(Submission.of(answers).withCombine(combine).withCorrections(true));
  }

  /** As {@link #record}, but replaces answers that differ and keeps the old ones in the ledger. */
  public Study correct(Table... answers) {
    return record(Submission.of(answers).withCorrections(true));
  }

  /**
   * Returns one row's answers as {@link #record} would store them, by column, in a time that hardly
   * depends on the study's size. It compares them with no stored answer.
   *
   * @param typed the answers, by the columns of a {@link Task}'s fields
   * @throws InputException if one is invalid or was not asked for
   */
  public Map<String, String> check(String id, Map<String, String> typed) {
    return Recorder.check(held, id, typed);
  }

  /**
   * Returns a study that from now on combines several raters' answers to a question in this way.
   * Otherwise numbers get their mean, but choices and answers of 0 or 1 their majority.
   */
  public Study combining(Combine how) {
    return new Study(model, new Step(held.combining(how), warnings));
  }

  /**
   * Takes back some of the unnamed rater's answers for a row. The ledger keeps each as a correction
   * to a blank.
   *
   * @throws InputException if one of them is not stored
   */
  public Study retract(String id, List<String> columns) {
    return retract(id, columns, "");
  }

  /** As {@link #retract(String, List)}, for a named rater. Other raters' answers stay. */
  public Study retract(String id, List<String> columns, String rater) {
    return new Study(model, Retraction.retract(held, id, columns, rater));
  }

  /**
   * Continues from a ledger that another process has stored for this study meanwhile. Unlike {@link
   * Pcal#resume} it does not go through the table again.
   */
  public Study resume(Ledger ledger) {
    return new Study(model, new Step(held.resume(ledger), List.of()));
  }

  /**
   * Returns a study whose next {@link #record} accepts labels of some further classes, which it
   * would otherwise take for typing errors. Each stays for as long as a label has it.
   *
   * @throws InputException if a label holds no class
   */
  public Study admitting(String... classes) {
    return classes.length == 0
        ? this
        : new Study(model, new Step(held.admitting(List.of(classes)), warnings));
  }

  /** Estimates at a confidence level, such as 0.95. */
  public Estimate estimate(double level) {
    return estimate(Analysis.at(level));
  }

  /**
   * Estimates from the recorded answers.
   *
   * @throws InputException if answers are outstanding and the analysis does not adjust for that, or
   *     the answers do not determine the estimand
   */
  public Estimate estimate(Analysis analysis) {
    return new Estimate(Estimates.of(held, analysis.unwrap(), standingWarnings()));
  }

  /**
   * Returns a row for each rater's answer: {@code id}, {@code column}, {@code value}, {@code
   * rater}, {@code time}, the {@code wave} that asked for it or 0 if it came with the table, the
   * row's {@code probability} of being asked for it by now, and {@code note}.
   */
  public Table answers() {
    return AnswerTables.each(held);
  }

  /**
   * Returns the study's table with each row's combined answers, then a column {@code
   * probability_TIER} for each tier and {@code probability} for the label. From those, {@link
   * Pcal#estimate(Table, Model, Analysis, String...)} gives the study's own estimate. While answers
   * are outstanding, the probabilities have the non-response adjustment. If a label then lacks its
   * tier's answer, or is likelier than it, no table gives that estimate: the tiers' probabilities
   * are blank, and the label's give the estimate that {@linkplain Analysis#withIgnoredTiers ignores
   * the tiers}.
   */
  public Table answeredTable() {
    return AnswerTables.combined(held);
  }

  /** Compares each rater's answers with the others', by column. It is empty if none is named. */
  public List<Rater> raters() {
    return RaterComparison.of(held);
  }

  /** Returns what is spent and what is outstanding. */
  public Status status() {
    return held.status();
  }

  /** Returns whether to record, plan or estimate next. */
  public NextStep nextStep() {
    return NextSteps.of(held);
  }

  /** Returns what the last step has to tell the user. The first wave repeats those of the start. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Says which of the cells that the study uses differ from when it was planned, if any do. Every
   * result then has a warning. Rows' order, letter case and digits beyond the seventh do not count.
   */
  public Optional<String> changedCells() {
    return ChangedCells.of(ledger());
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns all the study's state, for {@link Pcal#resume}. */
  public Ledger ledger() {
    return held.ledger();
  }

  /** Returns the rows that have their labels, with those in their columns. */
  Table labelledRows() {
    return held.labelledRows();
  }

  /** Returns the warnings about the table, which every result carries. */
  private List<String> standingWarnings() {
    return Stream.of(
            ChangedCells.warning(ledger()), Growth.warning(held), PilotChances.unusedWarning(held))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns NaN if some function in focus has no interval. */
  private double widestInFocus(double level) {
    Estimate estimate = estimate(Analysis.at(level).withNonResponseAdjustment(true));
    Setup.Focus focus = held.model().setup().focus();
    return (focus.chosen()
            ? focus.names().stream().map(estimate::contrast)
            : estimate.coefficients().stream())
        .mapToDouble(coefficient -> coefficient.upper() - coefficient.lower())
        .max()
        .orElseThrow();
  }
}
