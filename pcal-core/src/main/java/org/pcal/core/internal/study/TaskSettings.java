package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;

/**
 * How questions are put.
 *
 * @param blind whether predictions are hidden
 * @param columns the columns to show, or none for all that may be shown
 * @param stages the names of the stages to ask for, or none for all
 * @param wave the wave whose rows are asked, from 1, or 0 for all
 * @param answered whether questions that have their answers are asked too
 */
public record TaskSettings(
    boolean blind, List<String> columns, List<String> stages, int wave, boolean answered) {
  public static final TaskSettings ALL = new TaskSettings(false, List.of(), List.of(), 0, false);

  public TaskSettings {
    columns = List.copyOf(columns);
    stages = List.copyOf(stages);
  }

  public TaskSettings blinded() {
    return new TaskSettings(true, columns, stages, wave, answered);
  }

  public TaskSettings withColumns(List<String> chosen) {
    return new TaskSettings(blind, chosen, stages, wave, answered);
  }

  public TaskSettings withStages(List<String> chosen) {
    return new TaskSettings(blind, columns, chosen, wave, answered);
  }

  public TaskSettings withWave(StudyState held, int chosen) {
    Worklists.requireWave(held, chosen);
    return new TaskSettings(blind, columns, stages, chosen, answered);
  }

  public TaskSettings includingAnswered() {
    return new TaskSettings(blind, columns, stages, wave, true);
  }

  /** Returns the rows to ask about. */
  int[] chosenRows(StudyState held) {
    return (answered ? IntStream.of(held.holders(row -> true)) : IntStream.of(held.outstanding()))
        .filter(row -> wave == 0 || held.entry(row).asked().get(wave - 1) > 0)
        .toArray();
  }

  /** Returns the columns to ask for at one stage of a chosen row. */
  List<String> chosenColumns(StudyState held, int row, int stage) {
    PaidStages paidStages = held.paidStages();
    if (!held.needs(row, stage, held.asked(row))) {
      return List.of();
    }
    Ledger.Entry entry = held.entry(row);
    int boughtBy = Ledgers.waveOf(entry, stage);
    if (answered && boughtBy > 0) {
      return wave == 0 || wave == boughtBy ? paidStages.columns(stage) : List.of();
    }
    return paidStages.columns(stage).stream()
        .filter(name -> !entry.answers().containsKey(name))
        .toList();
  }

  /** Returns the numbers of the stages to ask for. */
  int[] chosenStages(PaidStages paidStages) {
    return stages.isEmpty()
        ? IntStream.rangeClosed(1, paidStages.stages()).toArray()
        : stages.stream().mapToInt(paidStages::stage).distinct().toArray();
  }

  /** Returns the columns that every question shows, as the table spells them. */
  List<String> shown(StudyState held) {
    Table header = held.model().pool().header();
    Set<String> hidden = hidden(held);
    if (columns.isEmpty()) {
      hidden.add(Columns.require(header, held.model().pool().id()));
    }
    return (columns.isEmpty() ? header.names() : columns)
        .stream()
            .map(name -> Columns.require(header, name))
            .distinct()
            .filter(name -> !hidden.contains(name))
            .toList();
  }

  /** Returns warnings of what is shown although it may sway an annotator, or chosen but hidden. */
  public List<String> warnings(StudyState held) {
    return Stream.concat(
            ofColumns(held).stream(), blind ? ofNamedPredictions(held) : Stream.empty())
        .toList();
  }

  private Stream<String> ofNamedPredictions(StudyState held) {
    PaidStages paidStages = held.paidStages();
    List<String> predictions = held.model().predictionsAndJudged();
    List<String> warnings = new ArrayList<>();
    for (int stage : chosenStages(paidStages)) {
      List<String> named =
          paidStages.columns().stream()
              .filter(column -> paidStages.stageOf(column) == stage)
              .flatMap(column -> paidStages.prompt(column).shown().stream())
              .filter(predictions::contains)
              .distinct()
              .toList();
      if (!named.isEmpty()) {
        warnings.add(
            "The questions of the tier %s are not blind: they show %s by name. Its plugin can hide names by asking with Prompt.ranking or Prompt.comparison."
                .formatted(Words.quote(paidStages.names().get(stage - 1)), Words.list(named)));
      }
    }
    return warnings.stream();
  }

  private List<String> ofColumns(StudyState held) {
    if (blind && columns.isEmpty() && !shown(held).isEmpty()) {
      return List.of(
          "The blind questions show %s. If any of those could sway an annotator, name the others with --show."
              .formatted(Words.list(shown(held))));
    }
    Table header = held.model().pool().header();
    Set<String> hidden = hidden(held);
    return columns.stream()
        .filter(name -> hidden.contains(Columns.require(header, name)))
        .map(
            name ->
                "Column %s is not shown: it holds %s, which would sway the annotator."
                    .formatted(Words.quote(name), blind ? "predictions or answers" : "answers"))
        .toList();
  }

  private Set<String> hidden(StudyState held) {
    PaidStages paidStages = held.paidStages();
    List<String> names = new ArrayList<>(paidStages.columns());
    if (blind) {
      names.addAll(held.model().predictionsAndJudged());
      for (String column : paidStages.columns()) {
        Prompt prompt = paidStages.prompt(column);
        names.addAll(prompt.compared());
        if (columns.isEmpty()) {
          names.addAll(prompt.shown());
        }
      }
    }
    Table header = held.model().pool().header();
    return new HashSet<>(
        names.stream().flatMap(name -> Columns.find(header, name).stream()).toList());
  }
}
