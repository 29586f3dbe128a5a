package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Interval;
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
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Scores;

/**
 * The answered rows of a solved equation, as blocks of scores.
 *
 * @param blocks the rows, labelled or not
 * @param clusterings how they depend on one another, if they do
 * @param counted whether a row may stand for several observations
 * @param labels the number of labelled rows with a weight above 0
 * @param correlation that of their scores with the deepest predictions, or 0 without any
 * @param skewness that of their scores in ψ's first slot, or 0 if every row is labelled
 */
record AnsweredRows(
    Blocks<IndexedBlock> blocks,
    List<Clustering> clusterings,
    Leverage leverage,
    OutcomeSupport support,
    boolean counted,
    long labels,
    double correlation,
    double skewness) {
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
  static AnsweredRows of(Solution solution, List<Clustering> clusterings, Interval scale) {
    Functional functional = solution.functional();
    Evidence evidence = solution.influence().evidence();
    int[] labelled = evidence.labelled();
    Sample sample = evidence.labels();
    Leverage leverage = new Leverage(functional, solution.theta(), ListedBlocks.of(sample), sample);
    OutcomeSupport support = OutcomeSupport.of(OutcomeSupport.Seen.of(sample.outcomes()), scale);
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
        Estimation.weighted(sample.weights()),
        correlation(withLabels),
        skewness(withLabels));
  }

  /** Returns √R², where R² is the share of Σ ψ² that the deepest predictions explain. */
  private static double correlation(ScoreBlock block) {
    double[][] scores = Objects.requireNonNull(block.labels()).scores();
    double whole = Vectors.sum(Matrices.rowSquares(scores));
    if (block.means().length == 0 || whole == 0) {
      return 0;
    }
    double[][] residuals = Vectors.plus(scores, -1, block.means()[block.means().length - 1]);
    return Math.sqrt(Math.max(0, 1 - Vectors.sum(Matrices.rowSquares(residuals)) / whole));
  }

  private static double skewness(ScoreBlock block) {
    double[] scores = Objects.requireNonNull(block.labels()).scores()[0];
    double[] squares = Vectors.times(scores, scores);
    return Vectors.dot(squares, scores)
        * Math.sqrt(scores.length)
        / Math.pow(Vectors.sum(squares), 1.5);
  }

  /** Returns a fully labelled pool, whose blocks are made anew in each pass. */
  static AnsweredRows of(
      Functional functional,
      double[] theta,
      Blocks<LabelledRows> pool,
      Sample some,
      OutcomeSupport support,
      long size,
      List<Clustering> clusterings,
      boolean counted) {
    Leverage leverage = new Leverage(functional, theta, pool.map(LabelledRows::sample), some);

    Blocks<IndexedBlock> blocks =
        pool.map(
            block -> {
              int[] reached = new int[block.rows().size()];
              Arrays.fill(reached, 1);
              ScoreBlock bare =
                  unlabelled(
                      block.rows(),
                      block.outcomes(),
                      new double[][] {Vectors.filled(reached.length, 1)},
                      reached,
                      clusterings,
                      new double[0][][]);
              return IndexedBlock.of(
                  functional, labelled(bare, functional, theta, leverage, support));
            });
    return new AnsweredRows(blocks, clusterings, leverage, support, counted, size, 0, 0);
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
        rows.dependence().sharing(),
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
