package org.pcal.tiers.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Classes;
import org.pcal.api.Column;
import org.pcal.api.Price;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.api.Tier;

/**
 * A judge's or a crowd's class. An answer that is no class, such as "unsure", is kept: it may say
 * that the item is hard.
 *
 * @param others reads the answers that are not on the list
 */
record ClassColumnTier(ColumnTier others, Classes classes) implements Tier {
  @Override
  public String name() {
    return others.name();
  }

  @Override
  public Price price() {
    return others.price();
  }

  /** The spelling is that of any column, unless it would turn one class into another. */
  @Override
  public String parse(String column, String text) {
    String usual = others.parse(column, text);
    return classes.indexOf(usual) == classes.indexOf(text) ? usual : text;
  }

  @Override
  public Prompt prompt(String column, String outcome) {
    return Prompt.choice(
        "What is this item's " + outcome + "?",
        classes.names().stream().map(name -> parse(column, name)).toList());
  }

  /** Returns an indicator for each class, then the signals of the answers that are none. */
  @Override
  public double[][] signals(Table rows) {
    Column answers = rows.column(name());
    int[] positions = classes.indicesOf(answers);
    int[] unlisted = IntStream.range(0, positions.length).filter(i -> positions[i] < 0).toArray();
    Stream<double[]> rest =
        unlisted.length == 0
            ? Stream.empty()
            : Arrays.stream(others.signals(rows.select(unlisted)))
                .map(signal -> spread(signal, unlisted, rows.size()));
    return Stream.concat(Arrays.stream(classes.indicators(answers)), rest).toArray(double[][]::new);
  }

  private static double[] spread(double[] values, int[] rows, int size) {
    double[] spread = new double[size];
    for (int i = 0; i < rows.length; i++) {
      spread[rows[i]] = values[i];
    }
    return spread;
  }
}
