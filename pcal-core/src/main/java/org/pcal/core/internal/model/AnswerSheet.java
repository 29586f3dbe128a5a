package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.Column;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.internal.table.Columns;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/** Turns stored answers into the engine's, as {@link PaidStages#answers} describes. */
record AnswerSheet(PaidStages paidStages, Rows rows, Table given, int[] asked) {
  Answers read() {
    int size = rows.size();
    int top = paidStages.stages();
    double[][] labels = labels();
    boolean[] labelled = complete(labels);
    Table table = Table.empty();
    int[] reached = new int[size];
    // As reached, but also through moot stages beyond the one asked.
    int[] settled = new int[size];
    boolean[][] present = new boolean[top][size];
    present[top - 1] = labelled;
    double[][] spared = new double[paidStages.anyFollows() ? top - 1 : 0][size];
    for (int stage = 1; stage < top; stage++) {
      List<String[]> cells = cells(stage);
      derive(stage, cells, labelled, labels);
      for (int i : paidStages.mootAfter(stage, rows.table(), table, settled)) {
        spared[stage - 1][i] = rows.prices()[stage - 1][i];
        cells.forEach(column -> column[i] = "");
      }
      for (int i = 0; i < size; i++) {
        boolean moot = rows.moot(stage, i) || (spared.length > 0 && spared[stage - 1][i] > 0);
        present[stage - 1][i] = !moot && filled(cells, i);
        boolean has = moot || present[stage - 1][i];
        reached[i] += reached[i] == stage - 1 && asked[i] >= stage && has ? 1 : 0;
        settled[i] += settled[i] == stage - 1 && has ? 1 : 0;
      }
      for (int j = 0; j < cells.size(); j++) {
        table = table.with(paidStages.columns(stage).get(j), cells.get(j));
      }
    }
    for (int i = 0; i < size; i++) {
      reached[i] += reached[i] == top - 1 && labelled[i] ? 1 : 0;
    }
    return new Answers(table, labels, reached, present, spared);
  }

  private double[][] labels() {
    double[][] labels = paidStages.label().values(given, rows.table());
    int top = paidStages.stages();
    for (double[] column : labels) {
      for (int i = 0; i < column.length; i++) {
        column[i] = asked[i] == top ? column[i] : Double.NaN;
      }
    }
    return labels;
  }

  private boolean[] complete(double[][] labels) {
    boolean[] complete = new boolean[rows.size()];
    Arrays.fill(complete, true);
    for (double[] column : labels) {
      for (int i = 0; i < complete.length; i++) {
        complete[i] &= !Double.isNaN(column[i]);
      }
    }
    return complete;
  }

  private List<String[]> cells(int stage) {
    List<String[]> cells = new ArrayList<>();
    for (String name : paidStages.columns(stage)) {
      Column column = Columns.orBlanks(given, name);
      String[] texts = new String[asked.length];
      for (int i = 0; i < texts.length; i++) {
        texts[i] = asked[i] >= stage ? column.text(i) : "";
      }
      cells.add(texts);
    }
    return cells;
  }

  private void derive(int stage, List<String[]> cells, boolean[] labelled, double[][] labels) {
    Tier tier = paidStages.tiers().get(stage - 1);
    if (!tier.derived()) {
      return;
    }
    int[] open =
        Vectors.where(rows.size(), i -> labelled[i] && !rows.moot(stage, i) && !filled(cells, i));
    Table derived =
        tier.rule()
            .orElseThrow()
            .answer(
                rows.table().select(open),
                paidStages.label().first(Vectors.select(labels, open)),
                new boolean[open.length]);
    for (int j = 0; j < cells.size(); j++) {
      Column column = derived.column(tier.answerColumns().get(j));
      for (int i = 0; i < open.length; i++) {
        cells.get(j)[open[i]] = column.text(i);
      }
    }
  }

  private static boolean filled(List<String[]> cells, int row) {
    for (int j = 0; j < cells.size(); j++) {
      if (cells.get(j)[row].isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
