package org.pcal.eif.internal.data;

import org.pcal.api.Table;

/**
 * What came back for some rows, in their order.
 *
 * @param table every tier's answer columns in their stored spelling, derived answers filled in.
 *     Cells of moot rows, and cells beyond the stage reached, are never read
 * @param outcomes the outcome's columns, read only where the last stage was reached
 * @param reached the deepest stage up to which each row has every answer that is not moot
 * @param given by stage from 1, whether each row has that answer, whatever it lacks before it; or
 *     none if no row has an answer beyond the stage reached
 */
public record Answers(Table table, double[][] outcomes, int[] reached, boolean[][] given) {
  /** Takes rows that have nothing beyond the stage reached. */
  public Answers(Table table, double[][] outcomes, int[] reached) {
    this(table, outcomes, reached, new boolean[0][]);
  }

  /** Returns the given rows, in the given order. */
  public Answers select(int[] rows) {
    boolean[][] own = new boolean[given.length][rows.length];
    for (int k = 0; k < own.length; k++) {
      for (int i = 0; i < rows.length; i++) {
        own[k][i] = given[k][rows[i]];
      }
    }
    return new Answers(
        table.select(rows), Vectors.select(outcomes, rows), Vectors.select(reached, rows), own);
  }
}
