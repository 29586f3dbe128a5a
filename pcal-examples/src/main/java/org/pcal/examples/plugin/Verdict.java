package org.pcal.examples.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.api.Tier;

/**
 * A tier: a quick verdict on whether the outcome reaches a pass mark.
 *
 * @param mark the least outcome that passes
 * @param price what one verdict costs
 */
public record Verdict(double mark, Price price) implements Tier {
  @Override
  public String name() {
    return "verdict";
  }

  @Override
  public String parse(String column, String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "pass", "p" -> "pass";
      case "fail", "f" -> "fail";
      default -> throw new InputException("A verdict is pass or fail, not '" + text + "'.");
    };
  }

  /** Puts the question on the annotation page, with a key for each answer. */
  @Override
  public Prompt prompt(String column, String outcome) {
    String question = "Is the %s at least %s?".formatted(outcome, Column.of(mark).text(0));
    return Prompt.choice(question, List.of("pass", "fail"));
  }

  @Override
  public double[][] signals(Table rows) {
    Column verdicts = rows.column(name());
    double[] passed = new double[rows.size()];
    Arrays.setAll(passed, i -> verdicts.text(i).equals("pass") ? 1 : 0);
    return new double[][] {passed};
  }

  /** Lets a backtest simulate the verdicts. */
  @Override
  public Optional<Rule> rule() {
    return Optional.of(
        (rows, outcome, wrong) -> {
          String[] verdicts = new String[outcome.length];
          Arrays.setAll(verdicts, i -> (outcome[i] >= mark) != wrong[i] ? "pass" : "fail");
          return Table.empty().with(name(), verdicts);
        });
  }
}
