package org.pcal.eif.internal.data;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.pcal.api.Blocks;
import org.pcal.api.Features;
import org.pcal.api.Table;

/**
 * Clusters as units that are drawn and priced whole. Each is a row of {@link Rows}, so whatever
 * designs for rows or draws them does the same for clusters.
 */
public final class Clusters {
  private Clusters() {}

  /** Returns a pool's clusters with no features. */
  public static Rows of(Blocks<Rows> pool) {
    return totals(pool, rows -> new double[0][]);
  }

  /**
   * Returns one row for each cluster, in key order. Its prices are its rows' sums, its weight their
   * number, and its covariates for each stage the number of them that are not moot.
   *
   * @param values gives the columns whose sums become its features
   */
  public static Rows totals(Blocks<Rows> pool, Blocks.Mapper<Rows, double[][]> values) {
    return merged(
        Rows.concat(Passes.collect(pool, block -> merged(singles(block, values.apply(block))))));
  }

  /** Returns a pool's rows that lie in some clusters, in key order. */
  private static Rows members(Blocks<Rows> pool, long[] clusters) {
    KeyIndex wanted = new KeyIndex(clusters);
    return Rows.gather(
        pool, rows -> Vectors.where(rows.size(), i -> wanted.find(rows.clusters()[i]) >= 0));
  }

  /** Returns the number of clusters that some rows lie in. */
  public static long count(Rows rows) {
    return Arrays.stream(rows.clusters()).distinct().count();
  }

  /** Restates purchases of rows as purchases of their clusters, which are among those given. */
  public static Purchases purchases(Rows clusters, Purchases ofRows) {
    int[] owners = owners(clusters, ofRows.rows());
    int[] asked = new int[clusters.size()];
    boolean[] pilot = new boolean[clusters.size()];
    double[][] chances = new double[clusters.stages()][clusters.size()];
    for (int i = 0; i < owners.length; i++) {
      int c = owners[i];
      asked[c] = Math.max(asked[c], ofRows.asked()[i]);
      pilot[c] |= ofRows.pilot()[i];
      for (int k = 0; k < chances.length; k++) {
        // A row on which the stage is moot holds the smaller chance of the next.
        chances[k][c] = Math.max(chances[k][c], ofRows.probabilities()[k][i]);
      }
    }
    int[] bought = Vectors.where(asked.length, c -> asked[c] > 0);
    return new Purchases(clusters, asked, pilot, chances, ofRows.pilotShare()).select(bought);
  }

  /** Restates purchases of clusters as purchases of the pool's rows. */
  public static Purchases ofRows(Blocks<Rows> pool, Purchases ofClusters) {
    Rows rows = members(pool, ofClusters.rows().keys());
    Purchases same = ofClusters.select(owners(ofClusters.rows(), rows));
    int[] asked = same.asked();
    for (int i = 0; i < asked.length; i++) {
      asked[i] = rows.deepestOpen(i, asked[i]);
    }
    return new Purchases(
            rows, asked, same.pilot(), rows.skipMoot(same.probabilities()), same.pilotShare())
        .select(Vectors.where(asked.length, i -> asked[i] > 0));
  }

  private static int[] owners(Rows clusters, Rows rows) {
    return new KeyIndex(clusters.keys()).find(rows.clusters());
  }

  /** Returns each row as a part of its cluster. */
  private static Rows singles(Rows rows, double[][] values) {
    double[][] open = new double[rows.stages()][];
    Arrays.setAll(open, k -> Arrays.stream(rows.prices()[k]).map(Math::signum).toArray());
    return units(rows.clusters(), open, values, Vectors.filled(rows.size(), 1), rows.prices());
  }

  /** Adds up the parts of each cluster. */
  private static Rows merged(Rows parts) {
    long[] keys = Arrays.stream(parts.keys()).sorted().distinct().toArray();
    int[] owners = new KeyIndex(keys).find(parts.keys());
    UnaryOperator<double[][]> sums =
        columns ->
            Arrays.stream(columns)
                .map(column -> sums(column, owners, keys.length))
                .toArray(double[][]::new);
    return units(
        keys,
        sums.apply(parts.covariates()),
        sums.apply(parts.features().columns()),
        sums(parts.weights(), owners, keys.length),
        sums.apply(parts.prices()));
  }

  /** Returns a column's sums, given each row's place among them. */
  public static double[] sums(double[] column, int[] owners, int count) {
    double[] sums = new double[count];
    for (int i = 0; i < owners.length; i++) {
      sums[owners[i]] += column[i];
    }
    return sums;
  }

  private static Rows units(
      long[] keys, double[][] open, double[][] values, double[] sizes, double[][] prices) {
    return new Rows(
        Table.empty().with("rows", sizes),
        keys,
        keys,
        keys,
        open,
        new Features(keys.length, values),
        sizes,
        prices,
        new int[keys.length]);
  }
}
