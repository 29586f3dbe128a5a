package org.pcal.eif.internal.infer;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.UnitVariance.Term;

/**
 * Sums the terms of some functions' variances over the answered rows. It holds all that a block
 * needs, so that it can be sent to a worker.
 *
 * @param clusterChances πₖ by stage and cluster if clusters were drawn, and else empty
 */
record VariancePass(
    Functional functional, VarianceRule rule, double[][] clusterChances, Strata strata)
    implements Serializable {
  /** All the sums of one function. */
  record Sums(ScoreSums rows, List<ClusterSums> clusters) implements Serializable {
    Sums plus(Sums other) {
      for (int c = 0; c < clusters.size(); c++) {
        clusters.get(c).plus(other.clusters.get(c));
      }
      rows.plus(other.rows);
      return this;
    }
  }

  /** A summary of the rows of one block that the function with some number touches. */
  private interface Summary<S> extends Serializable {
    S of(RowTerms terms, int function);
  }

  /** Returns the sums in each direction, after a change to the rows that it touches. */
  List<Sums> sums(
      AnsweredRows answered,
      List<SparseVector> directions,
      Blocks.Mapper<ScoreBlock, ScoreBlock> change) {
    int[] counts = answered.clusterings().stream().mapToInt(Clustering::count).toArray();
    List<Strata.Totals> byStratum = stratumTotals(answered, directions, change);
    List<Sums> sums =
        reduce(
            answered,
            directions,
            change,
            (terms, f) ->
                new Sums(
                    rowSums(terms, directions.get(f), byStratum.get(f), new double[0]),
                    IntStream.range(0, counts.length)
                        .mapToObj(
                            c ->
                                new ClusterSums(
                                    terms,
                                    terms.variance(rule.unit(), probabilities(terms.block)),
                                    terms.block.clusters()[c],
                                    counts[c]))
                        .toList()),
            Sums::plus);
    for (int f = 0; f < sums.size() && strata.terms() > 0; f++) {
      ScoreSums rows = sums.get(f).rows();
      rows.variance += counts.length == 0 ? strata.ofUntouched(byStratum.get(f)) : 0;
      // The strata's own n/(n − 1) takes the place of the correction that this sum is for.
      rows.sampling = 0;
    }
    return sums;
  }

  /** Returns the scores of independent rows in one direction. */
  Blocks<double[]> rowScores(
      AnsweredRows answered, SparseVector direction, Blocks.Mapper<ScoreBlock, ScoreBlock> change) {
    Strata.Totals byStratum = stratumTotals(answered, List.of(direction), change).get(0);
    double[] dense = direction.dense(functional.coefficients().size());
    return answered
        .blocks()
        .map(
            block -> {
              ScoreBlock rows = change.apply(block.touching(direction));
              double[] scores = new double[rows.size()];
              ScoreSums unused = rowSums(along(rows, dense), direction, byStratum, scores);
              return scores;
            });
  }

  /**
   * Returns the probabilities of some rows' sampling units: their drawn clusters', or their own.
   */
  double[][] probabilities(ScoreBlock rows) {
    return clusterChances.length == 0
        ? rows.probabilities()
        : Vectors.select(clusterChances, rows.clusters()[0]);
  }

  /** Returns each function's totals by stratum, which are empty unless rows are stratified. */
  private List<Strata.Totals> stratumTotals(
      AnsweredRows answered,
      List<SparseVector> directions,
      Blocks.Mapper<ScoreBlock, ScoreBlock> change) {
    if (!strata.ofRows()) {
      return directions.stream().map(any -> Strata.Totals.NONE).toList();
    }
    return reduce(
        answered,
        directions,
        change,
        (terms, f) ->
            strata.totals(terms.block, terms.variance(rule.unit(), terms.block.probabilities())),
        Strata.Totals::plus);
  }

  private ScoreSums rowSums(
      RowTerms terms, SparseVector direction, Strata.Totals byStratum, double[] scores) {
    VarianceRule own = rule.along(direction);
    List<Term> parts = terms.variance(rule.unit(), terms.block.probabilities());
    if (strata.ofRows()) {
      parts = strata.centred(terms.block, parts, byStratum, terms.block.inflations(own));
    }
    return new ScoreSums(terms, parts, own, scores);
  }

  private RowTerms along(ScoreBlock rows, double[] direction) {
    return RowTerms.along(
        functional, strata.ofRows() ? strata.withLeverages(rows) : rows, direction);
  }

  /** Summarises every block for every direction, in one pass. */
  private <S> List<S> reduce(
      AnsweredRows answered,
      List<SparseVector> directions,
      Blocks.Mapper<ScoreBlock, ScoreBlock> change,
      Summary<S> summary,
      Blocks.Merger<S> merger) {
    int size = functional.coefficients().size();
    return answered
        .blocks()
        .reduce(
            block -> {
              double[] dense = new double[size];
              List<S> summaries = new ArrayList<>();
              for (SparseVector direction : directions) {
                Vectors.scatter(direction.values(), direction.indices(), dense);
                RowTerms terms = along(change.apply(block.touching(direction)), dense);
                Vectors.scatter(new double[direction.count()], direction.indices(), dense);
                summaries.add(summary.of(terms, summaries.size()));
              }
              return summaries;
            },
            (left, right) -> {
              for (int f = 0; f < left.size(); f++) {
                left.set(f, merger.merge(left.get(f), right.get(f)));
              }
              return left;
            });
  }
}
