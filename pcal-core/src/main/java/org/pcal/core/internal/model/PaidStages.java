package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/**
 * The paid stages, numbered from 1: the tiers, then the label.
 *
 * @param tiers the tiers, cheapest first
 * @param label the columns that a label fills
 * @param labelCost the whole price of a labelled row, which only planning needs
 */
public record PaidStages(List<Tier> tiers, Label label, @Nullable Price labelCost)
    implements Serializable {
  /** The name of the last stage. */
  public static final String LABEL = "label";

  /** Checks that a tier follows only cheaper tiers' answers. */
  public PaidStages {
    List<String> cheaper = new ArrayList<>();
    for (Tier tier : tiers) {
      for (String column : tier.follows()) {
        if (!cheaper.contains(column)) {
          throw new InputException(
              "The tier %s is asked after the answer %s, but no cheaper tier in use gives that. List that tier before it, or leave both out."
                  .formatted(Words.quote(tier.name()), Words.quote(column)));
        }
      }
      cheaper.addAll(tier.answerColumns());
    }
  }

  /** Returns whether cheaper answers can make some tier moot. */
  public boolean anyFollows() {
    return tiers.stream().anyMatch(tier -> !tier.follows().isEmpty());
  }

  /**
   * Returns the rows on which the answers that a tier follows are settled, and make it moot.
   *
   * @param settled the stage up to which each row's answers are all in or moot
   */
  int[] mootAfter(int stage, Table inputs, Table answers, int[] settled) {
    Tier tier = tiers.get(stage - 1);
    int last = tier.follows().stream().mapToInt(this::stageOf).max().orElse(stages());
    int[] known = Vectors.where(settled.length, row -> settled[row] >= last);
    if (known.length == 0) {
      return known;
    }
    Table seen = inputs.select(known);
    for (String column : tier.follows()) {
      Column cells =
          answers.has(column)
              ? answers.column(column).select(known)
              : Column.of(new String[known.length]);
      seen = seen.with(column, cells);
    }
    boolean[] moot = tier.moot(seen);
    return Vectors.select(known, Vectors.where(known.length, i -> moot[i]));
  }

  /** Returns the names of the columns that a label fills. */
  public List<String> outcomes() {
    return label.names();
  }

  /** Returns K, the number of stages. */
  public int stages() {
    return tiers.size() + 1;
  }

  /** Returns the stages' names. */
  public List<String> names() {
    return Stream.concat(tiers.stream().map(Tier::name), Stream.of(LABEL)).toList();
  }

  /** Returns the stage with a name. */
  public int stage(String name) {
    if (!names().contains(name)) {
      throw new InputException(
          "There is no tier %s.%s The study's stages are: %s."
              .formatted(Words.quote(name), Words.suggestion(name, names()), Words.list(names())));
    }
    return names().indexOf(name) + 1;
  }

  /** Returns the stage whose answer fills a column, or 0. */
  public int stageOf(String column) {
    int stage = stages();
    while (stage > 0 && !columns(stage).contains(column)) {
      stage--;
    }
    return stage;
  }

  /** Returns the columns that a stage's answer fills. */
  public List<String> columns(int stage) {
    return stage == stages() ? outcomes() : tiers.get(stage - 1).answerColumns();
  }

  /** Returns the columns of all stages' answers. */
  public List<String> columns() {
    return IntStream.rangeClosed(1, stages())
        .mapToObj(this::columns)
        .flatMap(List::stream)
        .toList();
  }

  /** Returns how a person is asked for the answer in a column. */
  public Prompt prompt(String column) {
    int stage = stageOf(column);
    if (stage < stages()) {
      return tiers.get(stage - 1).prompt(column, outcomes().get(0));
    }
    String question = "What is the true " + column + "?";
    List<String> choices = label.choices(column);
    return choices.isEmpty() ? Prompt.number(question) : Prompt.choice(question, choices);
  }

  /** Returns the stored spelling of the answer in one cell of the row with an id. */
  public String parse(int stage, String column, String text, String id) {
    try {
      return stage == stages()
          ? label.spelling(column, text)
          : tiers.get(stage - 1).parse(column, text);
    } catch (InputException e) {
      throw new InputException(
          "In column '%s' of the row with id %s: %s"
              .formatted(column, Words.quote(id), e.getMessage()),
          e);
    }
  }

  /** Returns whether someone must give a row's answer at a stage, for it to reach a deeper one. */
  public boolean needs(Rows rows, int row, int stage, int asked) {
    boolean derived = stage < stages() && asked == stages() && tiers.get(stage - 1).derived();
    return stage <= asked && !derived && !rows.moot(stage, row);
  }

  /**
   * Returns what the engine may see of some answers. Nothing beyond the stage asked is read, and a
   * labelled row that lacks a derived tier's answer gets it by the tier's rule.
   *
   * @param rows the rows
   * @param given their answers in the stored spelling; an absent column counts as blank
   * @param asked the deepest stage asked of each row
   */
  public Answers answers(Rows rows, Table given, int[] asked) {
    return new AnswerSheet(this, rows, given, asked).read();
  }
}
