package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.Influence;
import org.pcal.eif.internal.estimate.Scored;
import org.pcal.eif.internal.solve.Matrices;

/**
 * The variance of Σ wψ̃, the middle of the sandwich, as a function of ψ on the labelled rows.
 *
 * <p>For a population it is Σ w²ψ̃ψ̃ᵀ over rows, or over cluster totals times G/(G − 1). For the
 * pool's own value only the sampling term remains, whatever the clusters.
 */
final class ScoreVariance {

  private final Influence influence;

  private final boolean poolScope;
  private final double inflation;
  private final double[][] unanswered;
  private final Map<Long, double[]> clusters;

  /**
   * Makes the one pass over the pool that a population's variance needs.
   *
   * @param free m₀ on the pool
   * @param inflation the share by which to raise the sampling term, for residuals that were fitted
   */
  ScoreVariance(Setup setup, Influence influence, Blocks<Scored> free, double inflation) {
    this.influence = influence;
    this.poolScope = setup.poolScope();
    this.inflation = inflation;

    KeyIndex answered = new KeyIndex(influence.evidence().rows().keys());
    boolean byCluster = !poolScope && setup.clustered();
    clusters =
        byCluster
            ? free.reduce(
                block -> block.addToClusters(block.weightsOutside(answered), new HashMap<>()),
                ScoreVariance::merge)
            : Map.of();
    if (byCluster && clusters.size() < 2) {
      throw new InputException(
          "A clustered variance needs two clusters or more, but there is one.");
    }
    unanswered =
        poolScope || byCluster
            ? new double[0][]
            : Passes.sums(free, block -> squares(block.values(), block.weightsOutside(answered)));
  }

  /** Returns the number of clusters, or 0 if the variance does not use them. */
  int clusters() {
    return clusters.size();
  }

  /** Returns the variance of map·Σ wψ̃. */
  double[][] at(double[][] scores, double[][] map) {
    double[][] sampling = influence.samplingVariance(scores);
    double[][] seen = Vectors.plus(poolScope ? sampling : total(scores), inflation, sampling);
    return Vectors.plus(
        Matrices.sandwich(map, seen), 1, VarianceFloor.variance(influence, scores, map));
  }

  private double[][] total(double[][] scores) {
    Rows rows = influence.evidence().rows();
    double[][] values = influence.values(scores);
    if (clusters.isEmpty()) {
      return Vectors.plus(unanswered, 1, squares(values, rows.weights()));
    }
    Map<Long, double[]> totals =
        merge(new Scored(rows, values).addToClusters(rows.weights(), new TreeMap<>()), clusters);
    double[][] columns = new double[scores.length][];
    Arrays.setAll(columns, j -> totals.values().stream().mapToDouble(total -> total[j]).toArray());
    int count = totals.size();
    return Matrices.crossProducts(columns, columns, Vectors.filled(count, count / (count - 1.0)));
  }

  private static double[][] squares(double[][] values, double[] weights) {
    return Matrices.crossProducts(values, values, Vectors.times(weights, weights));
  }

  private static Map<Long, double[]> merge(Map<Long, double[]> into, Map<Long, double[]> more) {
    more.forEach((key, total) -> into.merge(key, total, (a, b) -> Vectors.plus(a, 1, b)));
    return into;
  }
}
