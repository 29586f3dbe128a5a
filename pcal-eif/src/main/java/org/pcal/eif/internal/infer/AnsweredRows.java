package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.LabelledRows;
import org.pcal.eif.internal.data.ListedBlocks;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.RowsByCoefficient;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.Solution;
import org.pcal.eif.internal.solve.Scores;

/**
 * The answered rows of a solved equation, as blocks of scores.
 *
 * @param blocks the rows, labelled or not
 * @param clusterings how they depend on one another, if they do
 * @param counted whether a row may stand for several observations
 * @param labels the number of labelled rows with a weight above 0
 */
record AnsweredRows(
    Blocks<IndexedBlock> blocks,
    List<Clustering> clusterings,
    Leverage leverage,
    OutcomeSupport support,
    boolean counted,
    long labels) {
  /** A block that can leave out the rows which a function does not touch. */
  record IndexedBlock(ScoreBlock all, RowsByCoefficient index) {
    static IndexedBlock of(Functional functional, ScoreBlock block) {
      return new IndexedBlock(
          block,
          new RowsByCoefficient(
              SlotIndex.of(functional, block.sample().covariates()), block.size()));
    }

    ScoreBlock touching(SparseVector direction) {
      return index.touching(direction).map(all::select).orElse(all);
    }
  }

  /** Returns the evidence of a solution, which is in memory. */
  static AnsweredRows of(Solution solution, List<Clustering> clusterings) {
    Functional functional = solution.functional();
    Evidence evidence = solution.influence().evidence();
    int[] labelled = evidence.labelled();
    Sample sample = evidence.labels();
    Leverage leverage = new Leverage(functional, solution.theta(), ListedBlocks.of(sample), sample);
    OutcomeSupport support = OutcomeSupport.of(OutcomeSupport.Seen.of(sample.outcomes()));
    ScoreBlock all =
        unlabelled(
            evidence.rows(),
            evidence.answers().outcomes(),
            evidence.probabilities(),
            evidence.answers().reached(),
            clusterings,
            solution.predicts() ? solution.influence().means() : new double[0][][]);
    int[] others = Vectors.where(all.size(), i -> all.reached()[i] < all.probabilities().length);
    ScoreBlock withLabels =
        labelled(
            others.length == 0 ? all : all.select(labelled),
            functional,
            solution.theta(),
            leverage,
            support);
    List<IndexedBlock> blocks =
        (others.length == 0 ? Stream.of(withLabels) : Stream.of(withLabels, all.select(others)))
            .map(block -> IndexedBlock.of(functional, block))
            .toList();
    return new AnsweredRows(
        new ListedBlocks<>(blocks),
        clusterings,
        leverage,
        support,
        evidence.rows().dependence().counts().length > 0,
        Estimation.weighted(sample.weights()));
  }

  /** Returns a fully labelled pool, whose blocks are made anew in each pass. */
  static AnsweredRows of(
      Functional functional,
      double[] theta,
      Blocks<LabelledRows> pool,
      Sample some,
      OutcomeSupport.Seen seen,
      List<Clustering> clusterings,
      boolean counted) {
    Leverage leverage = new Leverage(functional, theta, pool.map(LabelledRows::sample), some);

    OutcomeSupport support = OutcomeSupport.of(seen);
    Blocks<IndexedBlock> blocks =
        pool.map(
            block -> {
              int size = block.rows().size();
              int[] reached = new int[size];
              Arrays.fill(reached, 1);
              ScoreBlock bare =
                  unlabelled(
                      block.rows(),
                      block.outcomes(),
                      new double[][] {Vectors.filled(size, 1)},
                      reached,
                      clusterings,
                      new double[0][][]);
              return IndexedBlock.of(
                  functional, labelled(bare, functional, theta, leverage, support));
            });
    return new AnsweredRows(blocks, clusterings, leverage, support, counted, seen.rows());
  }

  private static ScoreBlock unlabelled(
      Rows rows,
      double[][] outcomes,
      double[][] probabilities,
      int[] reached,
      List<Clustering> clusterings,
      double[][][] means) {

    return new ScoreBlock(
        new Sample(rows.covariates(), outcomes, rows.weights()),
        rows.counts(),
        probabilities,
        reached,
        clusterings.stream().map(clustering -> clustering.places(rows)).toArray(int[][]::new),
        rows.dependence().strata(),
        means,
        null);
  }

  private static ScoreBlock labelled(
      ScoreBlock block,
      Functional functional,
      double[] theta,
      Leverage leverage,
      OutcomeSupport support) {
    Sample sample = inverseWeighted(block);
    double[][] design = leverage.design(sample);
    double[] leverages = leverage.of(sample, design);
    double[] probabilities = block.probabilities()[block.probabilities().length - 1];
    for (int i = 0; i < leverages.length; i++) {
      leverages[i] /= probabilities[i] < 1 ? 1 : Math.max(1, block.counts()[i]);
    }
    return block.withLabels(
        new ScoreBlock.Labels(
            Scores.of(functional, theta, sample),
            design,
            ScoreBlock.extremes(functional, theta, sample, support.extremes()),
            leverages));
  }

  /** Returns labelled rows, weighted by survey weight over inclusion probability. */
  static Sample inverseWeighted(ScoreBlock block) {
    double[] probabilities = block.probabilities()[block.probabilities().length - 1];
    double[] weights = new double[block.size()];
    Arrays.setAll(weights, i -> block.sample().weights()[i] / probabilities[i]);
    return new Sample(block.sample().covariates(), block.sample().outcomes(), weights);
  }
}
