package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Sharing;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Scores;

/**
 * Answered rows with all that a variance needs of them. Either all are labelled or none is. Values
 * of ψ and its predictions have one column a slot.
 *
 * @param sample the rows with their survey weights
 * @param counts how many observations each stands for
 * @param probabilities πₖ for each stage from 1
 * @param reached the deepest stage of each row
 * @param clusters each row's place in every {@link Clustering}
 * @param strata each row's stratum, or empty
 * @param sharing which rows share their answers
 * @param means mₖ for each stage below the label; none if no prediction is used
 * @param labels what only labelled rows have
 */
record ScoreBlock(
    Sample sample,
    double[] counts,
    double[][] probabilities,
    int[] reached,
    int[][] clusters,
    int[] strata,
    Sharing sharing,
    double[][][] means,
    @Nullable Labels labels) {
  /**
   * What the labels add.
   *
   * @param scores ψ
   * @param design as {@link Leverage#design}
   * @param extremes ψ at each of {@link OutcomeSupport#extremes}
   * @param leverages each observation's h
   */
  record Labels(double[][] scores, double[][] design, double[][][] extremes, double[] leverages) {
    Labels select(int[] rows) {
      return new Labels(
          Vectors.select(scores, rows),
          Vectors.select(design, rows),
          Vectors.select(extremes, rows),
          Vectors.select(leverages, rows));
    }
  }

  int size() {
    return sample.size();
  }

  /** Returns the factors that correct the rows' squares for their leverage. */
  double[] inflations(VarianceRule rule) {
    double[] inflations = Vectors.filled(size(), 1);
    for (int i = 0; labels != null && i < inflations.length; i++) {
      inflations[i] =
          rule.inflation(labels.leverages[i], probabilities[probabilities.length - 1][i]);
    }
    return inflations;
  }

  ScoreBlock select(int[] rows) {
    return new ScoreBlock(
        Vectors.select(sample, rows),
        Vectors.select(counts, rows),
        Vectors.select(probabilities, rows),
        Vectors.select(reached, rows),
        Arrays.stream(clusters).map(places -> Vectors.select(places, rows)).toArray(int[][]::new),
        strata.length == 0 ? strata : Vectors.select(strata, rows),
        sharing.select(rows),
        Vectors.select(means, rows),
        labels == null ? null : labels.select(rows));
  }

  ScoreBlock withLabels(@Nullable Labels changed) {
    return new ScoreBlock(
        sample, counts, probabilities, reached, clusters, strata, sharing, means, changed);
  }

  /** Returns these rows with each label's leverage raised to a least value, given by row. */
  ScoreBlock withLeastLeverages(IntToDoubleFunction least) {
    if (labels == null) {
      return this;
    }
    double[] raised = labels.leverages.clone();
    Arrays.setAll(raised, i -> Math.max(raised[i], least.applyAsDouble(i)));
    return withLabels(new Labels(labels.scores, labels.design, labels.extremes, raised));
  }

  /** Returns these rows with ψ at another θ, and the same predictions. */
  ScoreBlock at(Functional functional, double[] theta, OutcomeSupport support) {
    return labels == null
        ? this
        : withLabels(
            new Labels(
                Scores.of(functional, theta, sample),
                labels.design,
                extremes(functional, theta, sample, support.extremes()),
                labels.leverages));
  }

  ScoreBlock withoutPredictions() {
    return new ScoreBlock(
        sample,
        counts,
        probabilities,
        reached,
        clusters,
        strata,
        sharing,
        new double[0][][],
        labels);
  }

  ScoreBlock withoutExtremes() {
    return labels == null
        ? this
        : withLabels(new Labels(labels.scores, labels.design, new double[0][][], labels.leverages));
  }

  /** Returns ψ with every row's outcome replaced by each of some others. */
  static double[][][] extremes(
      Functional functional, double[] theta, Sample sample, List<double[]> outcomes) {
    return outcomes.stream()
        .map(
            outcome ->
                Arrays.stream(outcome)
                    .mapToObj(y -> Vectors.filled(sample.size(), y))
                    .toArray(double[][]::new))
        .map(
            columns ->
                Scores.of(
                    functional, theta, new Sample(sample.covariates(), columns, sample.weights())))
        .toArray(double[][][]::new);
  }
}
