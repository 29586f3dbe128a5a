package org.pcal.eif.internal.infer;

import java.io.Serializable;
import java.util.List;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.UnitVariance.Term;

/**
 * One function's terms summed within the clusters of one {@link Clustering}. They add up over
 * blocks.
 */
final class ClusterSums implements Serializable {
  /** The clusters' totals of √c·T, for each {@link Term} of the variance. */
  private final double[][] totals;

  /** Over the labelled rows, with l a loading and w a weight: Σ l/π, Σ l²/wπ, Σ w/π and Σ w. */
  private final double[] loadings;

  private final double[] squares;
  private final double[] weights;
  private final double[] labelledWeights;

  /**
   * The variance of the sum over clusters.
   *
   * @param scores each cluster's score
   * @param clusters the number of them that hold a label of this function
   * @param netLoading the sum of the absolute values of their Σ l/π
   */
  record Result(
      double variance,
      double cubes,
      DegreesOfFreedom units,
      int clusters,
      double netLoading,
      double[] scores) {
    Result withoutScores() {
      return new Result(variance, cubes, units, clusters, netLoading, new double[0]);
    }
  }

  /** Sums one block, given the terms of its variance and its rows' clusters. */
  ClusterSums(RowTerms terms, List<Term> parts, int[] places, int count) {
    totals = new double[parts.size()][count];
    loadings = new double[count];
    squares = new double[count];
    weights = new double[count];
    labelledWeights = new double[count];
    double[] survey = terms.block.sample().weights();
    for (int i = 0; i < places.length; i++) {
      int c = places[i];
      for (int k = 0; k < totals.length; k++) {
        totals[k][c] += Math.sqrt(parts.get(k).weights()[i]) * parts.get(k).values()[i];
      }
      if (terms.loadings[i] != 0) {
        double inverse = 1 / terms.probability(terms.corrections.length, i);
        loadings[c] += terms.loadings[i] * inverse;
        squares[c] += terms.loadings[i] * terms.loadings[i] / survey[i] * inverse;
        weights[c] += survey[i] * inverse;
        labelledWeights[c] += survey[i];
      }
    }
  }

  ClusterSums plus(ClusterSums other) {
    for (int k = 0; k < totals.length; k++) {
      Vectors.addTo(totals[k], 1, other.totals[k]);
    }
    Vectors.addTo(loadings, 1, other.loadings);
    Vectors.addTo(squares, 1, other.squares);
    Vectors.addTo(weights, 1, other.weights);
    Vectors.addTo(labelledWeights, 1, other.labelledWeights);
    return this;
  }

  /** Adds the predictions of the unanswered rows. */
  void addUnanswered(ClusterTotals unanswered, SparseVector direction) {
    unanswered.addTo(totals[0], direction);
  }

  /**
   * Returns the cluster-robust variance with Bell and McCaffrey's CR2 correction, for this one
   * function. A cluster's leverage is the greater of two numbers: its share of the function's
   * squared loadings, and the leverage of its mean row, as far as the loadings within it are equal.
   * That is exact for means of groups and for covariates that are constant in each cluster.
   *
   * @param meanLeverages the leverage of each cluster's mean row, given its whole weight
   */
  Result result(VarianceRule rule, double[] meanLeverages, Strata strata) {
    strata.centre(totals);
    int count = loadings.length;
    double whole = Vectors.sum(squares);
    int carrying = Vectors.where(count, c -> squares[c] > 0).length;
    DegreesOfFreedom units = new DegreesOfFreedom();
    double[] scores = new double[count];
    double variance = 0;
    double cubes = 0;
    for (int c = 0; c < count; c++) {
      double inflation = 1;
      if (squares[c] > 0) {
        double between = loadings[c] * loadings[c] / weights[c] / squares[c];
        double leverage = Math.max(squares[c] / whole, between * meanLeverages[c]);
        double probability = labelledWeights[c] / weights[c];
        inflation = rule.inflation(leverage, probability);
        units.add(
            squares[c] / probability * (rule.poolScope() ? 1 - probability : 1),
            Math.max(leverage, strata.leverageOfCluster(strata.terms() - 1, c)),
            1);
      }
      if (!rule.corrected() && !rule.poolScope()) {
        inflation = count / (count - 1.0);
      }
      double share = 0;
      double inflated = 0;
      double sum = 0;
      for (int t = 0; t < totals.length; t++) {
        double square = totals[t][c] * totals[t][c];
        share += square;
        inflated += square * Math.max(inflation, 1 / (1 - strata.leverageOfCluster(t, c)));
        sum += totals[t][c];
      }
      variance += inflated;
      cubes += sum * share;
      scores[c] = Math.copySign(Math.sqrt(inflated), sum);
    }
    return new Result(variance, cubes, units, carrying, Vectors.sum(Vectors.abs(loadings)), scores);
  }
}
