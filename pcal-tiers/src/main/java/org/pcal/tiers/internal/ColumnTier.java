package org.pcal.tiers.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.api.Tier;

/** A paid number or category, such as a stronger model's prediction or a crowd's rating. */
record ColumnTier(String name, Price price, ColumnTier.Type type) implements Tier {
  /** The commonest categories get a signal each; the rest share the baseline. */
  private static final int MOST_CATEGORIES = 12;

  /** How answers are read. */
  enum Type {
    /** Each answer is a number if it reads as one, and otherwise a category. */
    AUTO,
    /** Anything but a number is refused. */
    NUMBER,
    /** Numbers too are categories. */
    CATEGORY
  }

  @Override
  public String parse(String column, String text) {
    Column cell = Column.of(new String[] {text});
    if (cell.isNumeric()) {
      return Column.of(cell.numbers()).text(0);
    }
    if (type == Type.NUMBER) {
      throw new InputException("'" + text + "' is not a number, as " + name + " must be.");
    }
    return text.toLowerCase(Locale.ROOT);
  }

  @Override
  public Prompt prompt(String column, String outcome) {
    Prompt typed = Tier.super.prompt(column, outcome);
    return type == Type.NUMBER ? Prompt.number(typed.question()) : typed;
  }

  @Override
  public double[][] signals(Table rows) {
    Column answers = rows.column(name);
    if (type != Type.CATEGORY && answers.isNumeric()) {
      return new double[][] {answers.numbers()};
    }
    double[] numbers = new double[rows.size()];
    Map<String, List<Integer>> categories = new TreeMap<>();
    for (int i = 0; i < numbers.length; i++) {
      Column cell = answers.slice(i, i + 1);
      if (type != Type.CATEGORY && cell.isNumeric()) {
        numbers[i] = cell.numbers()[0];
      } else {
        categories.computeIfAbsent(cell.text(0), key -> new ArrayList<>()).add(i);
      }
    }
    Stream<double[]> indicators =
        categories.values().stream()
            .sorted(Comparator.comparingInt(members -> -members.size()))
            .limit(MOST_CATEGORIES)
            .map(members -> indicator(members, numbers.length));
    boolean anyNumber = categories.values().stream().mapToInt(List::size).sum() < numbers.length;
    return (anyNumber ? Stream.concat(Stream.<double[]>of(numbers), indicators) : indicators)
        .toArray(double[][]::new);
  }

  private static double[] indicator(List<Integer> members, int size) {
    double[] indicator = new double[size];
    members.forEach(row -> indicator[row] = 1);
    return indicator;
  }
}
