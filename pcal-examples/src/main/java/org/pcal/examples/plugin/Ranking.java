package org.pcal.examples.plugin;

import java.util.List;
import java.util.Set;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.api.Tier;

/**
 * A tier that can be asked blind: all the predictions in order, from the closest to the outcome.
 *
 * @param inputs the predictions
 * @param price what one ranking costs
 */
public record Ranking(List<String> inputs, Price price) implements Tier {
  @Override
  public String name() {
    return "ranking";
  }

  @Override
  public Prompt prompt(String column, String outcome) {
    return Prompt.ranking("Which are closest to the " + outcome + "?", inputs);
  }

  @Override
  public String parse(String column, String text) {
    List<String> order = List.of(text.split("\\s*>\\s*", -1));
    if (order.size() != inputs.size() || !Set.copyOf(order).equals(Set.copyOf(inputs))) {
      throw new InputException(
          "A ranking names each prediction once, as in " + String.join(">", inputs) + ".");
    }
    return String.join(">", order);
  }

  /** Returns for each place the value of the prediction that took it. */
  @Override
  public double[][] signals(Table rows) {
    double[][] values = inputs.stream().map(rows::numbers).toArray(double[][]::new);
    double[][] byPlace = new double[inputs.size()][rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      String[] order = rows.column(name()).text(i).split(">", -1);
      for (int place = 0; place < order.length; place++) {
        byPlace[place][i] = values[inputs.indexOf(order[place])][i];
      }
    }
    return byPlace;
  }
}
