package org.pcal.eif.internal.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Slot;
import org.pcal.eif.internal.data.ListedBlocks;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.StratifiedDraw;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.Scored;
import org.pcal.eif.internal.infer.VariancePass.Sums;

/**
 * The middle of the sandwich: the variance of Σ wψ̃ in any direction.
 *
 * <p>For a population it is Σ w²ψ̃² over rows, or over cluster totals. For the pool's own value
 * only the draw is random, and clusters matter only if they were drawn whole.
 */
final class ScoreVariance {
  /** One pass keeps sums for about this many pairs of a function and a cluster or stratum. */
  private static final int SUMS_PER_PASS = 2_000_000;

  /** The mean of a cluster that touches more coefficients than this gets no leverage of its own. */
  private static final int MOST_PER_CLUSTER = 100;

  private final Functional functional;
  private final AnsweredRows answered;
  private final VarianceRule rule;
  private final List<Clustering> clusterings;
  private final VariancePass pass;
  private final List<double[]> meanLeverages = new ArrayList<>();

  /** Σ w²m₀m₀ᵀ over the unanswered rows, or their totals for each clustering. */
  private SparseMatrix unanswered;

  private final List<ClusterTotals> unansweredTotals = new ArrayList<>();

  /**
   * One function's variance, before any floor.
   *
   * @param rows the sums over the answered rows
   * @param variance the variance
   * @param cubes the third cumulant
   * @param byColumn the clusters' variance for each cluster column
   */
  record Result(ScoreSums rows, double variance, double cubes, List<ClusterSums.Result> byColumn) {}

  ScoreVariance(
      Functional functional, AnsweredRows answered, VarianceRule rule, StratifiedDraw stratified) {
    this.functional = functional;
    this.answered = answered;
    this.rule = rule;
    clusterings = answered.clusterings();
    unanswered = new SparseMatrix(functional.coefficients().size());
    double[][] chances =
        !rule.unit().isSquaredScore() && !clusterings.isEmpty()
            ? clusterChances(answered, clusterings.get(0).count())
            : new double[0][];
    pass = new VariancePass(functional, rule, chances, new Strata(stratified, answered, chances));
    for (int c = 0; c < clusterings.size(); c++) {
      meanLeverages.add(meanLeverages(functional, answered, c));
    }
  }

  /** Makes the one pass over the predictions m₀ that a population's variance needs. */
  void addUnanswered(Supplier<Blocks<Scored>> predictions) {
    if (!rule.unit().isSquaredScore()) {
      return;
    }
    Blocks<Scored> free = predictions.get();

    Functional own = functional;
    if (clusterings.isEmpty()) {
      unanswered =
          free.reduce(
              block -> {
                double[] weights = block.rows().weights();
                return SlotIndex.of(own, block.rows().covariates())
                    .squares(block.values(), Vectors.times(weights, weights));
              },
              (a, b) -> a.plus(1, b));
    }
    for (Clustering clustering : clusterings) {
      unansweredTotals.add(
          free.reduce(
              block ->
                  ClusterTotals.of(
                      SlotIndex.of(own, block.rows().covariates()),
                      block.values(),
                      block.rows().weights(),
                      clustering.places(block.rows())),
              ClusterTotals::plus));
    }
  }

  /**
   * Returns πₖ by stage and drawn cluster. That is the greatest among its rows, because a row on
   * which a tier is moot holds the next stage's smaller probability.
   */
  private static double[][] clusterChances(AnsweredRows answered, int count) {
    return answered
        .blocks()
        .reduce(
            block -> {
              double[][] own = block.all().probabilities();
              int[] places = block.all().clusters()[0];
              double[][] most = new double[own.length][count];
              for (int k = 0; k < most.length; k++) {
                for (int i = 0; i < places.length; i++) {
                  most[k][places[i]] =
                      own[k][i] > most[k][places[i]] ? own[k][i] : most[k][places[i]];
                }
              }
              return most;
            },
            (a, b) -> {
              for (int k = 0; k < a.length; k++) {
                for (int c = 0; c < count; c++) {
                  a[k][c] = Math.max(a[k][c], b[k][c]);
                }
              }
              return a;
            });
  }

  private static double[] meanLeverages(
      Functional functional, AnsweredRows answered, int clustering) {
    int count = answered.clusterings().get(clustering).count();
    List<Slot> weight = List.of(Slot.of(0));
    List<ClusterTotals> totals =
        answered
            .blocks()
            .reduce(
                block -> {
                  ScoreBlock rows = block.all();
                  ScoreBlock.Labels labels = rows.labels();
                  double[] weights =
                      labels == null
                          ? new double[rows.size()]
                          : AnsweredRows.inverseWeighted(rows).weights();
                  double[][] covariates = rows.sample().covariates();
                  int[] places = rows.clusters()[clustering];
                  return List.of(
                      ClusterTotals.of(
                          SlotIndex.of(functional, covariates),
                          labels == null ? new double[0][] : labels.design(),
                          weights,
                          places),
                      ClusterTotals.of(
                          new SlotIndex(weight, 1, covariates),
                          new double[][] {Vectors.filled(rows.size(), 1)},
                          weights,
                          places));
                },
                ClusterTotals::plusEach);
    SparseVector[] designs = totals.get(0).byCluster(count);
    double[] weights = totals.get(1).byCoefficient().get(0).dense(count);
    double[] leverages = new double[count];
    Arrays.setAll(
        leverages,
        c ->
            weights[c] > 0 && designs[c].count() <= MOST_PER_CLUSTER
                ? answered.leverage().quadratic(designs[c]) / weights[c]
                : 0);
    return leverages;
  }

  /** Returns the variance in each direction, in as few passes as memory allows. */
  List<Result> of(List<SparseVector> directions) {
    return of(directions, block -> block);
  }

  /** Returns the variances after a change to the rows that a direction touches. */
  List<Result> of(List<SparseVector> directions, Blocks.Mapper<ScoreBlock, ScoreBlock> change) {
    int places = pass.strata().count() + clusterings.stream().mapToInt(Clustering::count).sum();
    int batch = Math.max(1, SUMS_PER_PASS / Math.max(1, places));
    List<Result> results = new ArrayList<>();
    for (int from = 0; from < directions.size(); from += batch) {
      List<SparseVector> some =
          List.copyOf(directions.subList(from, Math.min(directions.size(), from + batch)));
      List<Sums> sums = pass.sums(answered, some, change);
      for (int d = 0; d < some.size(); d++) {
        results.add(result(some.get(d), sums.get(d), false));
      }
    }
    return results;
  }

  private Result result(SparseVector direction, Sums sums, boolean keepScores) {
    ScoreSums rows = sums.rows();
    if (clusterings.isEmpty()) {
      double predicted = rows.predicted;
      for (int at = 0; at < direction.count(); at++) {
        predicted +=
            direction.values()[at] * unanswered.row(direction.indices()[at]).dot(direction);
      }
      return new Result(rows, rows.variance + Math.max(0, predicted), rows.cubes, List.of());
    }
    List<ClusterSums.Result> byColumn = new ArrayList<>();
    double variance = 0;
    for (int c = 0; c < clusterings.size(); c++) {
      if (!unansweredTotals.isEmpty()) {
        sums.clusters().get(c).addUnanswered(unansweredTotals.get(c), direction);
      }
      ClusterSums.Result own =
          sums.clusters().get(c).result(rule.along(direction), meanLeverages.get(c), pass.strata());
      variance += clusterings.get(c).sign() * own.variance();
      if (clusterings.get(c).isColumn()) {
        byColumn.add(keepScores ? own : own.withoutScores());
      }
    }
    byColumn.sort(Comparator.comparingDouble(own -> -own.variance()));
    return new Result(
        rows,
        CrossedVariance.floored(variance, byColumn.get(0).variance()),
        byColumn.get(0).cubes(),
        byColumn);
  }

  /** Returns the scores of rows, or of the clusters in the column that has the most variance. */
  Blocks<double[]> scores(SparseVector direction, Blocks.Mapper<ScoreBlock, ScoreBlock> change) {
    if (!clusterings.isEmpty()) {
      Sums sums = pass.sums(answered, List.of(direction), change).get(0);
      return ListedBlocks.of(result(direction, sums, true).byColumn().get(0).scores());
    }
    return pass.rowScores(answered, direction, change);
  }

  /** As {@link ScoreCovariance#of}. */
  double[][] covariance(Function<SparseMatrix, double[][]> sandwich) {
    return new ScoreCovariance(pass, answered, unanswered, unansweredTotals).of(sandwich);
  }
}
