package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Scores;

/**
 * Turns a predicted outcome into a predicted estimating function, so that only the outcome is ever
 * regressed.
 *
 * <p>For ψ = A(x)(y − μ) that is ψ at the prediction. Any other ψ is averaged over plausible
 * outcomes: the prediction plus quantiles of that level's residuals, each moved to the nearest
 * value that has been observed, so that ψ is never asked about an impossible outcome. An outcome
 * with classes is averaged over them exactly, by their predicted probabilities.
 */
public final class Projection implements Serializable {
  private static final int DRAWS = 24;

  private final Functional functional;

  /** By level, outcome column and draw; empty for a functional in a residual's form. */
  private final double[][][] residuals;

  private final List<Support> support;

  private final @Nullable OutcomeClasses classes;

  private Projection(
      Functional functional,
      double[][][] residuals,
      List<Support> support,
      @Nullable OutcomeClasses classes) {
    this.functional = functional;
    this.residuals = residuals;
    this.support = support;
    this.classes = classes;
  }

  /** Learns the residuals from some labelled rows of the evidence. */
  public static Projection of(
      Functional functional, Evidence evidence, int[] labelled, OutcomePredictions predictions) {
    OutcomeClasses classes =
        OutcomeClasses.of(Vectors.select(evidence.answers().outcomes(), labelled)).orElse(null);
    if (Scores.isResidual(functional) || labelled.length == 0 || classes != null) {
      return new Projection(functional, new double[0][][], List.of(), classes);
    }
    Sample sample = evidence.sample(labelled);
    double[][][] residuals = new double[predictions.expected().length][][];
    for (int k = 0; k < residuals.length; k++) {
      double[][] all =
          Vectors.plus(sample.outcomes(), -1, Vectors.select(predictions.expected()[k], labelled));
      residuals[k] = Vectors.select(all, quantileRows(all[0], sample.weights()));
    }
    return new Projection(
        functional, residuals, Arrays.stream(sample.outcomes()).map(Support::new).toList(), null);
  }

  private static int[] quantileRows(double[] values, double[] weights) {
    int[] order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double total = Vectors.sum(weights);
    int[] rows = new int[DRAWS];
    double below = 0;
    for (int draw = 0, at = 0; draw < DRAWS; draw++) {
      while (at + 1 < order.length && below + weights[order[at]] < (draw + 0.5) / DRAWS * total) {
        below += weights[order[at++]];
      }
      rows[draw] = order[at];
    }
    return rows;
  }

  /** Returns the number of columns of ψ. */
  public int width() {
    return Scores.width(functional);
  }

  /** Returns E[ψ(θ) | level] for some rows, as columns. */
  public double[][] mean(double[] theta, int level, double[][] covariates, double[][] expected) {
    if (classes != null && !Scores.isResidual(functional)) {
      double[][] probabilities = classes.probabilities(expected);
      double[][] mean = new double[width()][expected[0].length];
      for (int k = 0; k < probabilities.length; k++) {
        addTo(mean, probabilities[k], scores(theta, covariates, classes.filled(k, mean[0].length)));
      }
      return mean;
    }
    if (residuals.length == 0) {
      return scores(theta, covariates, expected);
    }
    double[][] mean = new double[width()][expected[0].length];
    for (int draw = 0; draw < DRAWS; draw++) {
      double[][] scores = scores(theta, covariates, plausible(level, draw, expected));
      for (int j = 0; j < mean.length; j++) {
        Vectors.addTo(mean[j], 1.0 / DRAWS, scores[j]);
      }
    }
    return mean;
  }

  /**
   * Returns mₖ for every level below the label and every row of the evidence, by level, slot and
   * row. A level that is moot or was not reached repeats the one before.
   */
  public double[][][] means(double[] theta, Evidence evidence, double[][][] expected) {
    Rows rows = evidence.rows();
    double[][][] means = new double[expected.length][][];
    for (int k = 0; k < means.length; k++) {
      means[k] = mean(theta, k, rows.covariates(), expected[k]);
      if (k > 0 && residuals.length > 0) {
        int level = k;
        int[] reached = evidence.answers().reached();
        int[] silent = Vectors.where(rows.size(), i -> reached[i] < level || rows.moot(level, i));
        Vectors.scatter(Vectors.select(means[k - 1], silent), silent, means[k]);
      }
    }
    return means;
  }

  /**
   * Returns |toFocus·A(x)|² for ψ = A(x)(y − μ): how much each row's residual matters, by outcome.
   */
  public static double[][] sensitivity(
      Functional functional,
      double[] theta,
      FocusMap toFocus,
      double[][] covariates,
      int size,
      int outcomes) {
    return Arrays.stream(Scores.factors(functional, theta, covariates, size, outcomes))
        .map(toFocus.on(covariates, size))
        .map(Matrices::rowSquares)
        .toArray(double[][]::new);
  }

  /**
   * Returns the variance of toFocus·ψ over the classes, or else over the outcomes that are
   * plausible at a level, under each of some predictions.
   */
  public double[][] spreads(
      double[] theta, FocusMap toFocus, int level, double[][] covariates, double[][][] expected) {
    int size = expected[0][0].length;
    UnaryOperator<double[][]> map = toFocus.on(covariates, size);
    Moments[] moments = new Moments[expected.length];
    Arrays.setAll(moments, e -> new Moments(size));
    if (classes != null) {
      List<double[][]> chances = Arrays.stream(expected).map(classes::probabilities).toList();
      for (int k = 0; k < classes.count(); k++) {
        double[][] focused = map.apply(scores(theta, covariates, classes.filled(k, size)));
        for (int e = 0; e < moments.length; e++) {
          moments[e].add(chances.get(e)[k], focused);
        }
      }
    }
    double[] even = Vectors.filled(size, 1.0 / DRAWS);
    for (int draw = 0; draw < DRAWS && residuals.length > 0; draw++) {
      for (int e = 0; e < moments.length; e++) {
        moments[e].add(
            even, map.apply(scores(theta, covariates, plausible(level, draw, expected[e]))));
      }
    }
    return Arrays.stream(moments).map(Moments::variance).toArray(double[][]::new);
  }

  /** Each row's mean and summed mean square of some columns, over its outcomes. */
  private static final class Moments {
    private final double[] squares;
    private double[][] mean = new double[0][];

    Moments(int size) {
      squares = new double[size];
    }

    void add(double[] chances, double[][] values) {
      mean = mean.length == 0 ? new double[values.length][squares.length] : mean;
      addTo(mean, chances, values);
      addTo(new double[][] {squares}, chances, new double[][] {Matrices.rowSquares(values)});
    }

    double[] variance() {
      for (double[] column : mean) {
        Arrays.setAll(squares, i -> Math.max(0, squares[i] - column[i] * column[i]));
      }
      return squares;
    }
  }

  private static void addTo(double[][] sums, double[] chances, double[][] values) {
    for (int j = 0; j < sums.length; j++) {
      for (int i = 0; i < chances.length; i++) {
        sums[j][i] += chances[i] * values[j][i];
      }
    }
  }

  private double[][] scores(double[] theta, double[][] covariates, double[][] outcomes) {
    double[] ones = Vectors.filled(outcomes[0].length, 1);
    double[][] scores = Scores.of(functional, theta, new Sample(covariates, outcomes, ones));
    if (!Scores.isResidual(functional)) {
      // Any prediction is valid, so an outcome that this row cannot have predicts nothing.
      for (double[] column : scores) {
        Arrays.setAll(column, i -> Double.isFinite(column[i]) ? column[i] : 0);
      }
    }
    return scores;
  }

  private double[][] plausible(int level, int draw, double[][] expected) {
    double[][] outcomes = new double[expected.length][expected[0].length];
    for (int q = 0; q < outcomes.length; q++) {
      for (int i = 0; i < outcomes[q].length; i++) {
        outcomes[q][i] = support.get(q).nearest(expected[q][i] + residuals[level][q][draw]);
      }
    }
    return outcomes;
  }
}
