package org.pcal.eif.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Features;
import org.pcal.api.Table;

/**
 * What is known of some rows for free. It never holds an outcome or a tier's answer.
 *
 * @param table the tiers' inputs, and whatever the caller wants back, such as ids
 * @param keys each row's distinct hash, which fixes its random numbers
 * @param units the hash that fixes each row's fold: its cluster's, or else its own key
 * @param clusters each row's cluster's hash, or its own key if rows are independent
 * @param dependence further clusters, and counts
 * @param covariates what the functional sees
 * @param features what learners and policies see
 * @param weights survey weights, or ones
 * @param prices for each stage from 1 its extra price, which is zero exactly where a tier is moot.
 *     Rows that share an answer divide its price
 * @param groups each row's group for a least number of labels, or zeros
 */
public record Rows(
    Table table,
    long[] keys,
    long[] units,
    long[] clusters,
    Dependence dependence,
    double[][] covariates,
    Features features,
    double[] weights,
    double[][] prices,
    int[] groups)
    implements Priced, Serializable {

  /** Returns single observations that have no further cluster. */
  public Rows(
      Table table,
      long[] keys,
      long[] units,
      long[] clusters,
      double[][] covariates,
      Features features,
      double[] weights,
      double[][] prices,
      int[] groups) {
    this(
        table,
        keys,
        units,
        clusters,
        Dependence.NONE,
        covariates,
        features,
        weights,
        prices,
        groups);
  }

  @Override
  public int size() {
    return keys.length;
  }

  /** Returns how many observations each row stands for. */
  public double[] counts() {
    return dependence.counts().length == 0 ? Vectors.filled(size(), 1) : dependence.counts();
  }

  /** Returns for each row the key of the row that is asked for its answers: usually its own. */
  public long[] answerKeys() {
    return dependence.sharing().isNone() ? keys : dependence.sharing().keys();
  }

  /** Returns each row's part of an answer, which is 1 unless it {@linkplain Sharing shares} it. */
  public double[] shares() {
    return dependence.sharing().isNone()
        ? Vectors.filled(size(), 1)
        : dependence.sharing().shares();
  }

  /** Returns how many labels these rows take. */
  public long answerCount() {
    return Math.round(Vectors.sum(shares()));
  }

  /** Returns the given rows, in the given order. */
  public Rows select(int[] rows) {
    if (Vectors.isAll(rows, size())) {
      return this;
    }

    return new Rows(
        table.select(rows),
        Vectors.select(keys, rows),
        Vectors.select(units, rows),
        Vectors.select(clusters, rows),
        dependence.select(rows),
        Vectors.select(covariates, rows),
        features.select(rows),
        Vectors.select(weights, rows),
        Vectors.select(prices, rows),
        Vectors.select(groups, rows));
  }

  /** Returns these rows under other keys, in the same folds. */
  public Rows withKeys(long[] newKeys, long[] newClusters) {
    return new Rows(
        table,
        newKeys,
        units,
        newClusters,
        dependence.with(dependence.sharing().within(newClusters)),
        covariates,
        features,
        weights,
        prices,
        groups);
  }

  /** Returns these rows with the label as their only stage, at its whole price. */
  public Rows withoutTiers() {
    double[] whole = new double[size()];
    Arrays.setAll(whole, row -> price(row, 0, stages()));
    return withPrices(new double[][] {whole});
  }

  /** Returns these rows with other stages or prices. */
  Rows withPrices(double[][] newPrices) {
    return new Rows(
        table, keys, units, clusters, dependence, covariates, features, weights, newPrices, groups);
  }

  /** Returns these rows with other features. */
  public Rows withFeatures(Features changed) {
    return new Rows(
        table, keys, units, clusters, dependence, covariates, changed, weights, prices, groups);
  }

  /** Returns the rows of one or more parts, one part after another. */
  public static Rows concat(List<Rows> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    long[] keys = parts.stream().flatMapToLong(p -> Arrays.stream(p.keys)).toArray();
    return new Rows(
        Table.concat(parts.stream().map(Rows::table).toList()),
        keys,
        parts.stream().flatMapToLong(p -> Arrays.stream(p.units)).toArray(),
        parts.stream().flatMapToLong(p -> Arrays.stream(p.clusters)).toArray(),
        Dependence.concat(parts.stream().map(Rows::dependence).toList()),
        Vectors.concat(parts.stream().map(Rows::covariates).toList()),
        concatFeatures(parts.stream().map(Rows::features).toList()),
        parts.stream().flatMapToDouble(p -> Arrays.stream(p.weights)).toArray(),
        Vectors.concat(parts.stream().map(Rows::prices).toList()),
        parts.stream().flatMapToInt(p -> Arrays.stream(p.groups)).toArray());
  }

  /** Returns the features of one or more parts, one part after another. */
  public static Features concatFeatures(List<Features> parts) {
    Features first = parts.get(0);
    double[][] columns = new double[first.width()][];
    Arrays.setAll(
        columns, j -> parts.stream().flatMapToDouble(p -> Arrays.stream(p.columns()[j])).toArray());
    int[][] codes = new int[first.categories().length][];
    Arrays.setAll(
        codes, c -> parts.stream().flatMapToInt(p -> Arrays.stream(p.categories()[c])).toArray());
    return new Features(
        parts.stream().mapToInt(Features::size).sum(),
        columns,
        codes,
        first.names(),
        IntStream.range(0, first.groups().size())
            .mapToObj(g -> join(parts.stream().map(p -> p.groups().get(g)).toList()))
            .toList(),
        Table.concat(parts.stream().map(Features::cells).toList()));
  }

  private static FeatureGroup.Sparse join(List<FeatureGroup.Sparse> parts) {
    return new FeatureGroup.Sparse(
        parts.get(0).name(),
        parts.get(0).width(),
        parts.stream().flatMap(p -> Arrays.stream(p.indices())).toArray(int[][]::new),
        parts.stream().flatMap(p -> Arrays.stream(p.values())).toArray(float[][]::new));
  }

  /** Returns the size of a pool. */
  public static long count(Blocks<Rows> pool) {
    return pool.reduce(rows -> (long) rows.size(), Long::sum);
  }

  /** Brings the chosen rows of a pool into memory, in key order whatever the pool's order. */
  public static Rows gather(Blocks<Rows> pool, Blocks.Mapper<Rows, int[]> choice) {
    Rows found = concat(Passes.collect(pool, block -> block.select(choice.apply(block))));
    return found.select(Vectors.order(found.keys));
  }
}
