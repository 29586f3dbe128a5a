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
 * @param spared by stage from 1, the price that a row need not pay because its cheaper answers have
 *     made that tier moot, and else zero; or none if no tier depends on answers
 */
public record Answers(
    Table table, double[][] outcomes, int[] reached, boolean[][] given, double[][] spared) {
  /** Takes the answers of tiers that depend on no other's. */
  public Answers(Table table, double[][] outcomes, int[] reached, boolean[][] given) {
    this(table, outcomes, reached, given, new double[0][]);
  }

  /** Takes rows that have nothing beyond the stage reached. */
  public Answers(Table table, double[][] outcomes, int[] reached) {
    this(table, outcomes, reached, new boolean[0][]);
  }

  /** Returns the same answers on rows that have nothing beyond some stages. */
  public Answers reaching(int[] stages) {
    return new Answers(table, outcomes, stages, new boolean[0][], spared);
  }

  /** Returns whether a row's cheaper answers have made a stage from 1 moot. */
  public boolean isSpared(int stage, int row) {
    return stage <= spared.length && spared[stage - 1][row] > 0;
  }

  /**
   * Returns these answers' rows at the prices that are known once the answers up to a stage are in.
   * A probability must be chosen at those: with hindsight it would depend on the row's own draw.
   */
  public Rows pricedAfter(int stage, Rows rows) {
    return pricedAfter(stage, rows, Vectors.where(rows.size(), row -> true));
  }

  /** The same for any rows, given each one's place among these answers or −1. */
  public Rows pricedAfter(int stage, Rows rows, int[] places) {
    if (spared.length == 0) {
      return rows;
    }
    double[][] prices = rows.prices().clone();
    for (int k = 0; k < Math.min(spared.length, prices.length - 1); k++) {
      prices[k] = prices[k].clone();
      for (int i = 0; i < places.length; i++) {
        if (places[i] >= 0 && spared[k][places[i]] > 0) {
          prices[k][i] = k <= stage ? 0 : spared[k][places[i]];
        }
      }
    }
    return rows.withPrices(prices);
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
        table.select(rows),
        Vectors.select(outcomes, rows),
        Vectors.select(reached, rows),
        own,
        Vectors.select(spared, rows));
  }
}
