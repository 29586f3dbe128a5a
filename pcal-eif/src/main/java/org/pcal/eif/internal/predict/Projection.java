package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ObjDoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Cancellation;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Scores;

/**
 * Turns a predicted outcome into a predicted estimating function, so that only the outcome is ever
 * regressed.
 *
 * <p>For ψ = A(x)(y − μ) that is ψ at the prediction. Any other ψ is averaged over {@link
 * PlausibleOutcomes}, whose values have all been observed, so that ψ is never asked about an
 * impossible one. An outcome with classes is averaged over them exactly, by their predicted
 * probabilities.
 */
public final class Projection implements Serializable {
  private final Functional functional;

  /**
   * The plausible outcomes at each stage. There are none for classes or for ψ = A(x)(y − μ), whose
   * means are exact.
   */
  private final List<PlausibleOutcomes> plausible;

  private final @Nullable OutcomeClasses classes;

  private Projection(
      Functional functional, List<PlausibleOutcomes> plausible, @Nullable OutcomeClasses classes) {
    this.functional = functional;
    this.plausible = plausible;
    this.classes = classes;
  }

  /** Learns the residuals from some labelled rows of the evidence. */
  public static Projection of(
      Functional functional, Evidence evidence, int[] labelled, OutcomePredictions predictions) {
    OutcomeClasses classes =
        OutcomeClasses.of(Vectors.select(evidence.answers().outcomes(), labelled)).orElse(null);
    if (Scores.isResidual(functional) || labelled.length == 0 || classes != null) {
      return new Projection(functional, List.of(), classes);
    }
    Sample sample = evidence.sample(labelled);
    return new Projection(
        functional,
        Arrays.stream(predictions.expected())
            .map(stage -> Vectors.select(stage, labelled))
            .map(expected -> PlausibleOutcomes.of(sample.outcomes(), expected, sample.weights()))
            .toList(),
        null);
  }

  /** Returns the number of columns of ψ. */
  public int width() {
    return Scores.width(functional);
  }

  /** Returns E[ψ(θ) | stage] for some rows, as columns. */
  public double[][] mean(double[] theta, int stage, double[][] covariates, double[][] expected) {
    if (classes != null && !Scores.isResidual(functional)) {
      double[][] probabilities = classes.probabilities(expected);
      double[][] mean = new double[width()][expected[0].length];
      for (int k = 0; k < probabilities.length; k++) {
        addTo(mean, probabilities[k], scores(theta, covariates, classes.filled(k, mean[0].length)));
      }
      return mean;
    }
    if (plausible.isEmpty()) {
      return scores(theta, covariates, expected);
    }
    double[][] mean = new double[width()][expected[0].length];
    forEachDraw(
        theta,
        stage,
        covariates,
        expected,
        (scores, share) -> {
          for (int j = 0; j < mean.length; j++) {
            Vectors.addTo(mean[j], share, scores[j]);
          }
        });
    return mean;
  }

  /**
   * Returns mₖ for every stage below the label and every row of the evidence, by stage, slot and
   * row. A stage that is moot or was not reached repeats the one before.
   */
  public double[][][] means(double[] theta, Evidence evidence, double[][][] expected) {
    int[] reached = evidence.answers().reached();
    return means(
        theta,
        evidence.rows().covariates(),
        expected,
        stage -> i -> reached[i] < stage || evidence.rows().moot(stage, i));
  }

  /** Returns mₖ of any rows, given for each stage a test of those that have no answer there. */
  double[][][] means(
      double[] theta,
      double[][] covariates,
      double[][][] expected,
      IntFunction<IntPredicate> unanswered) {
    double[][][] means = new double[expected.length][][];
    for (int k = 0; k < means.length; k++) {
      means[k] = mean(theta, k, covariates, expected[k]);
      if (k > 0 && !plausible.isEmpty()) {
        int[] silent = Vectors.where(expected[k][0].length, unanswered.apply(k));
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
    return Arrays.stream(
            Scores.factors(
                functional, theta, covariates, size, outcomes, toFocus.on(covariates, size)))
        .map(Matrices::rowSquares)
        .toArray(double[][]::new);
  }

  /**
   * Returns the variance of toFocus·ψ over the classes, or else over the outcomes that are
   * plausible at a stage, under each of some predictions.
   */
  public double[][] spreads(
      double[] theta, FocusMap toFocus, int stage, double[][] covariates, double[][][] expected) {
    OutcomeClasses coding = classes;
    if (coding == null) {
      return Arrays.stream(expected)
          .map(predicted -> spread(theta, toFocus, stage, covariates, predicted))
          .toArray(double[][]::new);
    }
    return ClassVariance.of(
        Arrays.stream(expected).map(coding::probabilities).toArray(double[][][]::new),
        covariates,
        (x, size) ->
            IntStream.range(0, coding.count())
                .mapToObj(k -> scores(theta, x, coding.filled(k, size)))
                .map(toFocus.on(x, size))
                .toArray(double[][][]::new));
  }

  private double[] spread(
      double[] theta, FocusMap toFocus, int stage, double[][] covariates, double[][] expected) {
    int size = expected[0].length;
    UnaryOperator<double[][]> map = toFocus.on(covariates, size);
    double[][] mean = map.apply(new double[width()][size]);
    double[] spread = new double[size];
    if (!plausible.isEmpty()) {
      forEachDraw(
          theta,
          stage,
          covariates,
          expected,
          (scores, share) -> {
            double[][] focused =
                map.apply(Arrays.stream(scores).map(double[]::clone).toArray(double[][]::new));
            Arrays.setAll(mean, j -> Vectors.addTo(mean[j], share, focused[j]));
            Vectors.addTo(spread, share, Matrices.rowSquares(focused));
          });
    }
    Vectors.addTo(spread, -1, Matrices.rowSquares(mean));
    Arrays.setAll(spread, i -> Math.max(0, spread[i]));
    return spread;
  }

  /**
   * Gives ψ at each of the plausible outcomes, with that one's share. On a scale of few values, a
   * row's outcome is mostly that of the draw before, and its ψ is then not computed again.
   */
  private void forEachDraw(
      double[] theta,
      int stage,
      double[][] covariates,
      double[][] expected,
      ObjDoubleConsumer<double[][]> action) {
    PlausibleOutcomes outcomes = plausible.get(stage);
    int size = expected[0].length;
    double[][] before = outcomes.draw(0, expected);
    double[][] scores = scores(theta, covariates, before);
    action.accept(scores, 1.0 / outcomes.count());
    for (int draw = 1; draw < outcomes.count(); draw++) {
      Cancellation.check();
      double[][] drawn = outcomes.draw(draw, expected);
      int[] changed = differing(before, drawn);
      if (changed.length > size / 2) {
        scores = scores(theta, covariates, drawn);
      } else if (changed.length > 0) {
        double[][] fresh =
            scores(theta, Vectors.select(covariates, changed), Vectors.select(drawn, changed));
        Vectors.scatter(fresh, changed, scores);
      }
      action.accept(scores, 1.0 / outcomes.count());
      before = drawn;
    }
  }

  private static int[] differing(double[][] left, double[][] right) {
    return Vectors.where(
        left[0].length,
        i -> {
          for (int q = 0; q < left.length; q++) {
            if (left[q][i] != right[q][i]) {
              return true;
            }
          }
          return false;
        });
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
      // ψ is not finite at an outcome that this row cannot have. Any prediction keeps the estimate
      // unbiased, so zero is used there.
      for (double[] column : scores) {
        Arrays.setAll(column, i -> Double.isFinite(column[i]) ? column[i] : 0);
      }
    }
    return scores;
  }
}
