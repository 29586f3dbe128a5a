package org.pcal.eif.internal.data;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.Blocks;

/**
 * What a draw takes or leaves whole. All rows of a unit share one uniform number and one inclusion
 * probability for each stage.
 */
public enum SamplingUnit {
  ROW,

  /** The rows that {@linkplain Sharing share their answers}. A cluster never splits them. */
  KEY,

  CLUSTER;

  /** Returns the key of each row's unit. */
  public long[] keys(Rows rows) {
    return switch (this) {
      case ROW -> rows.keys();
      case KEY -> rows.answerKeys();
      case CLUSTER -> rows.clusters();
    };
  }

  /** Returns the number of units that some rows lie in. */
  public long count(Rows rows) {
    return firstRows(rows).size();
  }

  /** Returns the number of a pool's units. */
  public long count(Blocks<Rows> pool) {
    return this == ROW ? Rows.count(pool) : all(pool).size();
  }

  /** Returns the units that some rows make up. */
  public Units of(Rows rows) {
    return of(rows, new double[0][]);
  }

  /** Returns the units that some rows make up, with the totals of some columns. */
  public Units of(Rows rows, double[][] columns) {
    double[] shares = rows.shares();
    double[][] answers = new double[rows.stages()][rows.size()];
    for (int k = 0; k < answers.length; k++) {
      for (int i = 0; i < rows.size(); i++) {
        answers[k][i] = rows.moot(k + 1, i) ? 0 : shares[i];
      }
    }
    Units singles = new Units(keys(rows), rows.prices(), answers, columns);
    return this == ROW ? singles : Units.merge(List.of(singles));
  }

  /** Returns the sampling frame: all units of a pool, each whole in one block. */
  public Blocks<Units> frame(Blocks<Rows> pool) {
    return frame(pool, rows -> new double[0][]);
  }

  /** Returns the sampling frame, with the totals of some columns. */
  public Blocks<Units> frame(Blocks<Rows> pool, Blocks.Mapper<Rows, double[][]> columns) {
    return this == ROW
        ? pool.map(rows -> of(rows, columns.apply(rows)))
        : ListedBlocks.of(all(pool, columns));
  }

  /** Brings all units of a pool into memory, in key order. */
  public Units all(Blocks<Rows> pool) {
    return all(pool, rows -> new double[0][]);
  }

  /** Brings all units of a pool into memory, in key order, with the totals of some columns. */
  public Units all(Blocks<Rows> pool, Blocks.Mapper<Rows, double[][]> columns) {
    return Units.merge(Passes.collect(pool, rows -> of(rows, columns.apply(rows))));
  }

  /** Returns for each row the position of its unit among some units, or −1. */
  public int[] owners(Units units, Rows rows) {
    return new KeyIndex(units.keys()).find(keys(rows));
  }

  /** Brings all of a pool's rows that lie in the units of some into memory, in key order. */
  public Rows members(Blocks<Rows> pool, Rows some) {
    KeyIndex wanted = new KeyIndex(keys(some));
    return Rows.gather(
        pool, rows -> Vectors.where(rows.size(), i -> wanted.find(keys(rows)[i]) >= 0));
  }

  /** Returns one row of each unit, in the order of {@link #of(Rows)}. */
  public Rows firstRows(Rows rows) {
    if (this == ROW) {
      return rows;
    }
    long[] keys = keys(rows);
    int[] order = Vectors.order(keys);
    return rows.select(
        Arrays.stream(
                Vectors.where(keys.length, i -> i == 0 || keys[order[i]] != keys[order[i - 1]]))
            .map(i -> order[i])
            .toArray());
  }
}
