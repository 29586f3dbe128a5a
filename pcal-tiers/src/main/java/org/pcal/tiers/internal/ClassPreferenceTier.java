package org.pcal.tiers.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Classes;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.api.Tier;

/**
 * A judge's choice among predicted classes: which of them is right, or that none is. It speaks for
 * the class that was chosen, and against the others on offer.
 */
record ClassPreferenceTier(
    String name, Price price, Choices choices, Classes classes, boolean derived) implements Tier {

  @Override
  public List<String> inputs() {
    return choices.predictions();
  }

  /** Reads a choice, or the name of the class that was chosen. A number is always a position. */
  @Override
  public String parse(String column, String text) {
    int named = classes.indexOf(text);
    if (named < 0 || choices.isNamed(text) || Column.of(new String[] {text}).isNumeric()) {
      return choices.parse(text);
    }
    if (choices.isPosition(text)) {
      throw new InputException(
          "'%s' could be a class or a prediction's position. Write the prediction's column: %s."
              .formatted(text, String.join(" or ", choices.predictions())));
    }
    String lower = text.toLowerCase(Locale.ROOT);
    return classes.indexOf(lower) == named ? lower : text;
  }

  @Override
  public Prompt prompt(String column, String outcome) {
    return Prompt.comparison(
        "Which is the true " + outcome + "?",
        choices.predictions(),
        derived ? List.of(Choices.BOTH_BAD) : List.of(Choices.BOTH_BAD, Choices.CANNOT_TELL));
  }

  /**
   * Two values that are no class are still a choice, since a later label may make one of either.
   */
  @Override
  public boolean[] moot(Table rows) {
    int[][] offered = offered(rows);
    List<Column> cells = inputs().stream().map(rows::column).toList();
    boolean[] moot = new boolean[rows.size()];
    for (int i = 0; i < moot.length; i++) {
      int row = i;
      moot[i] =
          Arrays.stream(offered).allMatch(column -> column[row] == offered[0][row])
              && (offered[0][row] >= 0
                  || cells.stream().map(column -> Classes.key(column.text(row))).distinct().count()
                      == 1);
    }
    return moot;
  }

  /** Returns for each class whether it was chosen, and then whether it was turned down. */
  @Override
  public double[][] signals(Table rows) {
    int[][] offered = offered(rows);
    Column answers = rows.column(name);
    double[][] signals = new double[2 * classes.size()][rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      String answer = answers.text(i);
      if (answer.equals(Choices.TIE) || answer.equals(Choices.CANNOT_TELL)) {
        continue;
      }
      int column = choices.predictions().indexOf(answer);
      int chosen =
          column >= 0
              ? offered[column][i]
              : answer.equals(Choices.BOTH_BAD) ? -1 : classes.indexOf(answer);
      for (int[] prediction : offered) {
        if (prediction[i] >= 0 && prediction[i] != chosen) {
          signals[classes.size() + prediction[i]][i] = 1;
        }
      }
      if (chosen >= 0) {
        signals[chosen][i] = 1;
      }
    }
    return signals;
  }

  @Override
  public Optional<Rule> rule() {
    return Optional.of(this::judge);
  }

  /** A judge who errs takes the first class on offer that is not the true one. */
  private Table judge(Table rows, double[] outcome, boolean[] wrong) {
    int[][] offered = offered(rows);
    String[] answers = new String[rows.size()];
    Arrays.setAll(
        answers,
        i ->
            IntStream.range(0, offered.length)
                .filter(j -> offered[j][i] >= 0 && (offered[j][i] == outcome[i]) != wrong[i])
                .mapToObj(choices.predictions()::get)
                .findFirst()
                .orElse(Choices.BOTH_BAD));
    return Table.empty().with(name, answers);
  }

  /** Returns each prediction's class in each row, −1 where it names none. */
  private int[][] offered(Table rows) {
    return inputs().stream().map(rows::column).map(classes::indicesOf).toArray(int[][]::new);
  }
}
