package org.pcal.eif.internal.infer;

import java.util.Arrays;
import org.pcal.api.Blocks;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Units;
import org.pcal.eif.internal.data.Vectors;

/** Tests whether labels lie together in clusters more than rows drawn one by one would. */
public final class ClumpCheck {
  /** The statistic is skewed, so it takes this many standard errors to make a false alarm rare. */
  private static final double THRESHOLD = 5;

  /** Fewer pairs of labels in one cluster than this may be chance, however small the clusters. */
  private static final int LEAST_PAIRS = 10;

  /** Below these odds of going unlabelled every row has its label, and nothing was drawn. */
  private static final double LEAST_ODDS = 1e-9;

  private ClumpCheck() {}

  /**
   * Compares the pairs of labelled rows that share a cluster, each over its probability, with the
   * pool's own number of such pairs, which it estimates if rows are drawn independently.
   */
  public static boolean clumped(Blocks<Rows> pool, Rows labelled, double[] probabilities) {
    Units clusters = SamplingUnit.CLUSTER.all(pool);
    int[] owners = SamplingUnit.CLUSTER.owners(clusters, labelled);
    double[] inverse = Arrays.stream(probabilities).map(p -> 1 / p).toArray();
    double[] totals = Vectors.sums(inverse, owners, clusters.size());
    double[] counts = Vectors.sums(Vectors.filled(owners.length, 1), owners, clusters.size());
    double odds = Vectors.dot(inverse, inverse) / Vectors.sum(inverse) - 1;
    double excess = Vectors.dot(totals, totals) - Vectors.dot(inverse, inverse);
    double variance = 0;
    for (double size : clusters.labels()) {
      excess -= size * (size - 1);
      variance += 2 * size * (size - 1) * odds * (odds + 2 * (size - 1));
    }
    return odds > LEAST_ODDS
        && (Vectors.dot(counts, counts) - owners.length) / 2 >= LEAST_PAIRS
        && excess > THRESHOLD * Math.sqrt(variance);
  }
}
