package org.pcal.eif.internal.design;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.Blocks;
import org.pcal.api.Candidates;
import org.pcal.api.InputException;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Clusters;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.ListedBlocks;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;

/**
 * Designs for clusters that are bought whole. A cluster's gain is the expected square of its rows'
 * summed corrections: (1 − ρ) Σ Δ + ρ (Σ √Δ)², for a correlation ρ within clusters.
 */
public final class ClusterDesigner {
  /**
   * The correlation that is assumed. It only sets how much a large cluster is preferred, where the
   * variance is flat, and the few clusters of a pilot could not tell it.
   */
  private static final double CORRELATION = 0.25;

  private ClusterDesigner() {}

  /** Fits the rows' gains, and returns a designer whose units are the pool's clusters. */
  public static Designer of(Setup setup, Blocks<Rows> pool, Purchases soFar, Answers answers) {
    DesignBasis basis = DesignBasis.of(setup, pool, Evidence.of(soFar, answers, false));
    Gains gains =
        basis
            .learner()
            .map(learner -> new NestedGains(setup, learner, basis.evidence(), basis.focus()).free())
            .orElseGet(Gains::uniform);
    Rows clusters = Clusters.totals(pool, rows -> gainsAndRoots(gains, rows));
    boolean uniform = basis.learner().isEmpty();
    return new Designer(
        setup,
        ListedBlocks.of(clusters),
        Clusters.purchases(clusters, soFar),
        Objective.of(units -> candidates(units, uniform)),
        basis.notes());
  }

  /** Returns an allowance whose caps still count rows. */
  public static Allowance restate(Allowance allowance) {
    if (allowance.leastLabels() > 0) {
      throw new InputException(
          "A least number of labels (--min-labels) cannot be combined with whole clusters (--buy clusters), since a cluster may span groups. Leave one out.");
    }
    List<Allowance.Cap> caps =
        allowance.caps().stream()
            .map(
                cap ->
                    cap.measure() == Allowance.Measure.ROWS
                        ? new Allowance.Cap(
                            cap.name(), cap.stage(), cap.most(), Allowance.Measure.ROWS_OF_CLUSTERS)
                        : cap)
            .toList();
    return new Allowance(allowance.budget(), caps, 0, List.of());
  }

  /** Returns a design of clusters as it bears on their rows. */
  static Design onRows(Designer designer, Design design) {
    Rows clusters = designer.pool().reduce(all -> all, (all, none) -> all);
    KeyIndex index = new KeyIndex(clusters.keys());
    double[][] values = design.intensities().of(clusters);
    return new Design(
        rows -> rows.skipMoot(Vectors.select(values, index.find(rows.clusters()))),
        design.floor(),
        design.secured(),
        1);
  }

  private static double[][] gainsAndRoots(Gains gains, Rows rows) {
    double[][] own = rows.size() == 0 ? new double[rows.stages()][0] : gains.of(rows).gains();
    return Vectors.beside(
        own,
        Arrays.stream(own)
            .map(gain -> Arrays.stream(gain).map(Math::sqrt).toArray())
            .toArray(double[][]::new));
  }

  /**
   * With nothing learnt, a label's gain is its price, which gives every cluster the same chance.
   */
  private static Candidates candidates(Rows clusters, boolean uniform) {
    int stages = clusters.stages();
    double[][] sums = clusters.features().columns();
    double[][] gains = new double[stages][clusters.size()];
    if (uniform) {
      Arrays.setAll(gains[stages - 1], c -> clusters.price(c, 0, stages));
    } else {
      for (int k = 0; k < stages; k++) {
        Vectors.addTo(gains[k], 1 - CORRELATION, sums[k]);
        Vectors.addTo(gains[k], CORRELATION, Vectors.times(sums[stages + k], sums[stages + k]));
      }
    }
    return new Candidates(clusters.features(), gains, clusters.prices(), clusters.groups());
  }
}
