package org.pcal.eif.internal.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.Solution;
import org.pcal.eif.internal.predict.FocusMap;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.predict.Projection;
import org.pcal.eif.internal.solve.Inverse;
import org.pcal.eif.internal.solve.Matrices;
import org.pcal.eif.internal.solve.Scores;

/** Estimates with their sandwich variance, intervals and diagnostics. */
public final class Fit {
  /**
   * An inverted interval is reported with the standard error that gives its width at this level.
   */
  private static final double REFERENCE_LEVEL = 0.95;

  private final Setup setup;
  private final Solution solution;
  private final Sample sample;
  private final boolean census;
  private final long poolSize;
  private final double[][] bread;
  private final FocusedScores terms;
  private final VarianceParts parts;
  private final int clusters;
  private final double[][] sandwich;
  private final Optional<Inversion> inversion;
  private final double[][] covariance;
  private final int[] informing;

  Fit(Setup setup, Solution solution, boolean census, long poolSize) {
    this.poolSize = poolSize;
    this.setup = setup;
    this.solution = solution;
    this.census = census;
    Functional functional = solution.functional();
    Evidence evidence = solution.influence().evidence();
    sample = evidence.sample(evidence.labelled());
    int size = solution.theta().length;
    double inflation = solution.inSample() * size / (sample.size() - size);
    ScoreVariance scoreVariance =
        new ScoreVariance(setup, solution.influence(), solution.free(), inflation);
    double[][] scores = functional.scores(solution.theta(), sample);
    Inverse inverse = Inverse.of(solution.jacobian());
    int count = setup.coefficients().names().size();
    bread =
        IntStream.range(0, count)
            .mapToObj(
                j -> inverse.after(setup.coefficients().gradient(j, solution.theta())).dense(size))
            .toArray(double[][]::new);
    double[] remainder =
        IntStream.range(0, count)
            .mapToDouble(
                j -> setup.coefficients().gradient(j, solution.theta()).dot(solution.remainder()))
            .toArray();
    terms = solution.influence().labelled(scores);
    parts = new VarianceParts(evidence);
    clusters = scoreVariance.clusters();
    sandwich =
        Vectors.plus(
            scoreVariance.at(scores, bread),
            1,
            Arrays.stream(remainder)
                .mapToObj(e -> Vectors.addTo(new double[count], e, remainder))
                .toArray(double[][]::new));
    informing =
        setup.coefficients().areElements()
            ? informing(functional, scores)
            : IntStream.range(0, count).map(j -> sample.size()).toArray();
    double[] jumps =
        size == 1 && !(census && setup.poolScope())
            ? setup.functional().jumps(sample)
            : new double[0];
    inversion =
        jumps.length == 0
            ? Optional.empty()
            : Optional.of(new Inversion(functional, sample, scoreVariance, solution, jumps));
    double critical = inversion.isEmpty() ? 0 : Student.critical(REFERENCE_LEVEL, freedom(0));
    covariance =
        inversion
            .map(
                test ->
                    new double[][] {{Math.pow(test.interval(critical).width() / 2 / critical, 2)}})
            .orElse(sandwich);
    requireUsable();
  }

  /** Counts the labelled rows that bear on each coefficient's own equation. */
  private int[] informing(Functional functional, double[][] scores) {
    double[][] unit = Matrices.identity(scores.length);
    int[] counts = new int[scores.length];
    for (int j = 0; j < counts.length; j++) {
      double[] bearing = scores[j];
      if (Scores.isResidual(functional) && Arrays.stream(bearing).anyMatch(s -> s == 0)) {
        double[][] toFocus = {unit[j]};
        bearing = leverage(toFocus);
      }
      counts[j] = (int) Arrays.stream(bearing).filter(value -> value != 0).count();
    }
    return counts;
  }

  private double[] leverage(double[][] map) {
    Functional functional = solution.functional();
    return Arrays.stream(
            Projection.sensitivity(
                functional,
                solution.theta(),
                FocusMap.of(functional, map),
                sample.covariates(),
                sample.size(),
                sample.outcomes().length))
        .reduce((a, b) -> Vectors.plus(a, 1, b))
        .orElseThrow();
  }

  private void requireUsable() {
    List<String> names = setup.coefficients().names();
    for (int j = 0; j < names.size(); j++) {
      if (!Double.isFinite(theta()[j]) || !Double.isFinite(covariance[j][j])) {
        throw new InputException(
            "Coefficient '%s' has no finite estimate or variance. Rescale very large numbers."
                .formatted(names.get(j)));
      }
    }
    double[] first = sample.outcomes()[0];
    boolean constant =
        Arrays.stream(sample.outcomes()).allMatch(y -> Arrays.stream(y).allMatch(v -> v == y[0]));
    if (constant && !census && interval(0, REFERENCE_LEVEL).width() <= 1e-9 * Math.abs(first[0])) {
      throw new InputException(
          "All %s labelled outcomes are %s, so they show nothing of how the others vary. For a"
                  .formatted(first.length, Column.of(first).text(0))
              + " yes/no outcome use --target proportion, whose interval allows for that; else label"
              + " more rows.");
    }
  }

  /** Returns the estimates. */
  public double[] theta() {
    return setup.coefficients().values(solution.theta());
  }

  /** Returns their covariance. */
  public double[][] covariance() {
    return covariance;
  }

  /** Returns the number of labels used. */
  public int labels() {
    return sample.size();
  }

  public double stdError(int coefficient) {
    return Math.sqrt(Math.max(0, covariance[coefficient][coefficient]));
  }

  public Interval interval(int coefficient, double level) {
    double critical = Student.critical(level, freedom(coefficient));
    if (inversion.isPresent()) {
      return inversion.get().interval(critical);
    }
    double labels = census && setup.poolScope() ? Double.POSITIVE_INFINITY : kish(coefficient);
    return setup
        .functional()
        .interval(coefficient, theta()[coefficient], stdError(coefficient), critical, labels);
  }

  /** Returns the two-sided p-value of a coefficient being zero. */
  public double pValue(int coefficient) {
    double freedom = freedom(coefficient);
    return inversion
        .map(test -> test.pValue(freedom))
        .orElseGet(() -> Student.pValue(theta()[coefficient], stdError(coefficient), freedom));
  }

  /** Returns Kish's effective number of the labelled rows that bear on a coefficient. */
  private double kish(int coefficient) {
    double[] weights = sample.weights();
    if (Scores.isResidual(setup.functional())) {
      double[][] toFocus = {bread[coefficient]};
      double[] leverage = leverage(toFocus);
      weights = Vectors.times(weights, Arrays.stream(leverage).map(Math::sqrt).toArray());
    }
    return Math.pow(Vectors.sum(weights), 2) / Vectors.dot(weights, weights);
  }

  private double freedom(int coefficient) {
    return degreesOfFreedom(Matrices.identity(bread.length)[coefficient]);
  }

  /**
   * Returns Satterthwaite's degrees of freedom for the variance of gradient·θ. They are about the
   * number of labels when these count equally, fewer when a few dominate, and infinite when every
   * row is labelled. Clusters bound them by their number less one.
   */
  public double degreesOfFreedom(double[] gradient) {
    double variance = Vectors.dot(gradient, Matrices.times(sandwich, gradient));
    double[] shares = parts.sampling(terms.map(Matrices.times(new double[][] {gradient}, bread)));
    double drawn = Vectors.sum(shares);
    double freedom = Double.POSITIVE_INFINITY;
    if (drawn > 0) {
      // A normal term's fourth moment is three times its variance squared.
      double even = 3 * drawn * drawn / Vectors.dot(shares, shares);
      freedom =
          Math.min(even, sample.size() - bread.length) * Math.max(1, Math.pow(variance / drawn, 2));
    }
    for (int j = 0; j < gradient.length && !census; j++) {
      if (gradient[j] != 0 && informing[j] < Diagnostics.FEW_ROWS) {
        freedom = Math.min(freedom, informing[j] - 1);
      }
    }
    return Math.max(1, clusters > 0 ? Math.min(freedom, clusters - 1) : freedom);
  }

  private double[][] toFocus() {
    return Matrices.times(
        setup.focus().denseGradients(solution.theta()), Inverse.of(solution.jacobian()).dense());
  }

  /** Returns how many uniformly drawn labels, used alone, would give the same variance in focus. */
  public double effectiveLabels() {
    return parts.effectiveLabels(terms.map(toFocus()), poolSize);
  }

  /**
   * Returns for level 0 and each tier the share by which adding it lowers the variance in focus.
   */
  public double[] contributions() {
    return parts.contributions(terms.map(toFocus()), setup.poolScope());
  }

  /** Returns the reasons to doubt the intervals, in words. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!census) {
      warnings.addAll(Diagnostics.preferenceTrap(setup, solution));
      double[] freedom = IntStream.range(0, bread.length).mapToDouble(this::freedom).toArray();
      warnings.addAll(Diagnostics.thinEvidence(setup, sample, informing, freedom, clusters));
      inversion
          .flatMap(test -> Diagnostics.thinTail(test.tail()))
          .or(() -> Diagnostics.noResidual(terms.map(toFocus())))
          .ifPresent(warnings::add);
    }
    Diagnostics.fewClusters(clusters).ifPresent(warnings::add);
    return warnings;
  }
}
