package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/**
 * The paid levels, numbered from 1: the tiers, then the label.
 *
 * @param tiers the tiers, cheapest first
 * @param outcomes the columns that a label fills
 * @param labelCost the whole price of a labelled row, which only planning needs
 */
public record Ladder(List<Tier> tiers, List<String> outcomes, @Nullable Price labelCost)
    implements Serializable {
  /** The name of the last level. */
  public static final String LABEL = "label";

  /** Returns K, the number of levels. */
  public int levels() {
    return tiers.size() + 1;
  }

  /** Returns the levels' names. */
  public List<String> names() {
    return Stream.concat(tiers.stream().map(Tier::name), Stream.of(LABEL)).toList();
  }

  /** Returns the level with a name. */
  public int level(String name) {
    if (!names().contains(name)) {
      throw new InputException(
          "There is no tier %s.%s The study's levels are: %s."
              .formatted(Words.quote(name), Words.suggestion(name, names()), Words.list(names())));
    }
    return names().indexOf(name) + 1;
  }

  /** Returns the level whose answer fills a column, or 0. */
  public int levelOf(String column) {
    int level = levels();
    while (level > 0 && !columns(level).contains(column)) {
      level--;
    }
    return level;
  }

  /** Returns the columns that a level's answer fills. */
  public List<String> columns(int level) {
    return level == levels() ? outcomes : tiers.get(level - 1).answerColumns();
  }

  /** Returns the columns of all levels' answers. */
  public List<String> columns() {
    return IntStream.rangeClosed(1, levels())
        .mapToObj(this::columns)
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the stored spelling of the answer in one cell of the row with an id. */
  public String parse(int level, String column, String text, String id) {
    try {
      return level == levels() ? Outcomes.spelling(text) : tiers.get(level - 1).parse(column, text);
    } catch (InputException e) {
      throw new InputException(
          "In column '%s' of the row with id %s: %s"
              .formatted(column, Words.quote(id), e.getMessage()),
          e);
    }
  }

  /** Returns whether someone must give a row's answer at a level, for it to reach a deeper one. */
  public boolean needs(Rows rows, int row, int level, int asked) {
    boolean derived = level < levels() && asked == levels() && tiers.get(level - 1).derived();
    return level <= asked && !derived && !rows.moot(level, row);
  }

  /** Returns the levels' extra prices, given the tiers' inputs and the block that they are from. */
  double[][] prices(Table inputs, Table block) {
    double[][] prices = new double[levels()][];
    double[] below = new double[block.size()];
    for (int k = 0; k < tiers.size(); k++) {
      prices[k] = amounts(tiers.get(k).price(), block).clone();
      boolean[] moot = tiers.get(k).moot(inputs);
      for (int row = 0; row < below.length; row++) {
        prices[k][row] = moot[row] ? 0 : prices[k][row];
      }
      Vectors.addTo(below, 1, prices[k]);
    }
    prices[tiers.size()] =
        labelCost == null
            ? Vectors.filled(below.length, 1)
            : extra(amounts(labelCost, block), below);
    return prices;
  }

  private static double[] amounts(Price price, Table block) {
    Optional<String> column = price.column();
    return price.amounts(
        column.map(c -> Table.empty().with(c, Columns.get(block, c))).orElse(block));
  }

  private static double[] extra(double[] whole, double[] below) {
    double[] extra = Vectors.plus(whole, -1, below);
    for (int row = 0; row < extra.length; row++) {
      if (!(extra[row] > 1e-12 * whole[row])) {
        throw new InputException(
            ("The label cost is the whole price of a labelled row, so it must be above the %s that"
                    + " the cheaper tiers cost, but it is %s. Raise it or drop a tier.")
                .formatted(Words.number(below[row]), Words.number(whole[row])));
      }
    }
    return extra;
  }

  /**
   * Returns what the engine may see of some answers. Nothing beyond the level asked is read, and a
   * labelled row that lacks a derived tier's answer gets it by the tier's rule.
   *
   * @param rows the rows
   * @param given their answers in the stored spelling; an absent column counts as blank
   * @param asked the deepest level asked of each row
   */
  public Answers answers(Rows rows, Table given, int[] asked) {
    int size = rows.size();
    double[][] labels = new double[outcomes.size()][];
    for (int j = 0; j < labels.length; j++) {
      double[] all = Outcomes.numbers(Columns.orBlanks(given, outcomes.get(j)));
      labels[j] = new double[size];
      Arrays.setAll(labels[j], i -> asked[i] == levels() ? all[i] : Double.NaN);
    }
    boolean[] labelled = new boolean[size];
    for (int i = 0; i < size; i++) {
      labelled[i] = true;
      for (double[] column : labels) {
        labelled[i] &= !Double.isNaN(column[i]);
      }
    }
    Table table = Table.empty();
    int[] reached = new int[size];
    for (int level = 1; level < levels(); level++) {
      List<String[]> cells = cells(level, given, asked);
      derive(level, rows, cells, labelled, labels[0]);
      for (int i = 0; i < size; i++) {
        boolean has = rows.moot(level, i) || filled(cells, i);
        reached[i] += reached[i] == level - 1 && asked[i] >= level && has ? 1 : 0;
      }
      for (int j = 0; j < cells.size(); j++) {
        table = table.with(columns(level).get(j), cells.get(j));
      }
    }
    for (int i = 0; i < size; i++) {
      reached[i] += reached[i] == tiers.size() && labelled[i] ? 1 : 0;
    }
    return new Answers(table, labels, reached);
  }

  private List<String[]> cells(int level, Table given, int[] asked) {
    List<String[]> cells = new ArrayList<>();
    for (String name : columns(level)) {
      Column column = Columns.orBlanks(given, name);
      String[] texts = new String[asked.length];
      Arrays.setAll(texts, i -> asked[i] >= level ? column.text(i) : "");
      cells.add(texts);
    }
    return cells;
  }

  private void derive(
      int level, Rows rows, List<String[]> cells, boolean[] labelled, double[] label) {
    Tier tier = tiers.get(level - 1);
    if (!tier.derived()) {
      return;
    }
    int[] open =
        Vectors.where(rows.size(), i -> labelled[i] && !rows.moot(level, i) && !filled(cells, i));
    Table derived =
        tier.rule()
            .orElseThrow()
            .answer(
                rows.table().select(open), Vectors.select(label, open), new boolean[open.length]);
    for (int j = 0; j < cells.size(); j++) {
      Column column = derived.column(tier.answerColumns().get(j));
      for (int i = 0; i < open.length; i++) {
        cells.get(j)[open[i]] = column.text(i);
      }
    }
  }

  private static boolean filled(List<String[]> cells, int row) {
    for (String[] column : cells) {
      if (column[row].isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
