package org.pcal.eif.internal.data;

import org.pcal.api.Table;

/**
 * What came back for some rows, in their order.
 *
 * @param table every tier's answer columns in their stored spelling, derived answers filled in.
 *     Cells of moot rows, and cells beyond the stage reached, are never read
 * @param outcomes the outcome's columns, read only where the last stage was reached
 * @param reached the deepest stage up to which each row has every answer that is not moot
 */
public record Answers(Table table, double[][] outcomes, int[] reached) {
  /** Returns the given rows, in the given order. */
  public Answers select(int[] rows) {
    return new Answers(
        table.select(rows), Vectors.select(outcomes, rows), Vectors.select(reached, rows));
  }
}
