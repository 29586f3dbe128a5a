package org.pcal.tiers.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.api.Tier;

/**
 * A further opinion, which is asked only where the earlier ones are all in and do not all agree.
 *
 * @param vote how it is asked and read. The earlier opinions are compared in its spelling
 * @param follows the cheaper tiers' answers that are compared
 * @param against a free column or a number that they are also compared with, if any
 */
record DisputeTier(Tier vote, List<String> follows, @Nullable String against) implements Tier {
  DisputeTier {
    if (follows.isEmpty() || (follows.size() == 1 && against == null)) {
      throw new InputException(
          "A dispute needs two sides: an answer and a column, as in after=vote, against=model, or two answers, as in after=vote+vote2.");
    }
  }

  @Override
  public String name() {
    return vote.name();
  }

  @Override
  public Price price() {
    return vote.price();
  }

  @Override
  public List<String> inputs() {
    return against == null || Column.of(new String[] {against}).isNumeric()
        ? List.of()
        : List.of(against);
  }

  @Override
  public String parse(String column, String text) {
    return vote.parse(column, text);
  }

  /** Shows nothing of the dispute, so that the opinion is a new one. */
  @Override
  public Prompt prompt(String column, String outcome) {
    return vote.prompt(column, outcome);
  }

  @Override
  public boolean[] moot(Table rows) {
    List<Column> answers = follows.stream().map(rows::column).toList();
    Column free = inputs().isEmpty() ? null : rows.column(inputs().get(0));
    boolean[] moot = new boolean[rows.size()];
    for (int row = 0; row < moot.length; row++) {
      List<String> sides = new ArrayList<>();
      for (Column answer : answers) {
        sides.add(answer.text(row));
      }
      boolean spared = sides.contains("");
      if (against != null) {
        sides.add(free == null ? against : free.text(row).strip());
      }
      moot[row] = spared || sides.stream().map(this::spelling).distinct().count() == 1;
    }
    return moot;
  }

  private String spelling(String text) {
    try {
      return text.isEmpty() ? text : vote.parse(name(), text);
    } catch (InputException notAnAnswer) {
      return text;
    }
  }

  @Override
  public double[][] signals(Table rows) {
    return vote.signals(rows);
  }
}
