package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.RowScores;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.StratifiedDraw;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.FoldCovariance;
import org.pcal.eif.internal.estimate.Scored;
import org.pcal.eif.internal.estimate.UnitVariance;
import org.pcal.eif.internal.solve.Inverse;

/** The uncertainty of any function of θ: J⁻¹ on either side of the {@link ScoreVariance}. */
final class Sandwich {
  /** The ends of a range are rounded to multiples of 1/PRECISION, which removes rounding noise. */
  private static final double PRECISION = 1e9;

  private final Functional functional;
  private final Solved root;
  private final AnsweredRows answered;
  private final VarianceRule rule;
  private final ScoreVariance variance;
  private final Supplier<ScoreVariance> ofLabelsAlone;
  private final Labelled labelled;
  private final long seed;

  /**
   * A solved equation.
   *
   * @param inverse that of the Jacobian of Σ wψ̃
   * @param offset Σ wψ̃ less the labelled rows' Σ wψ/π
   * @param remainder an error of θ that the sandwich does not account for
   * @param betweenFolds a covariance that it does not account for either
   */
  record Solved(
      double[] theta,
      Inverse inverse,
      double[] offset,
      double[] remainder,
      FoldCovariance betweenFolds) {}

  /**
   * What the labelled rows cover.
   *
   * @param inverse that of their own Jacobian, which says what they determine
   * @param incomplete as {@link UnlabelledRows#bearOn}
   */
  record Labelled(Inverse inverse, Predicate<SparseVector> incomplete) {}

  /**
   * Takes a solved equation and its answered rows.
   *
   * @param inSample as in {@link VarianceRule}
   */
  Sandwich(
      Setup setup,
      IntervalMethod method,
      Solved root,
      Labelled labelled,
      AnsweredRows answered,
      double[] inSample) {
    this.functional = setup.functional();
    this.root = root;
    this.labelled = labelled;
    this.answered = answered;
    // Only the counted form has the draw's terms apart from the population's.
    boolean counted =
        setup.stratified() == StratifiedDraw.ANSWERS
            || (answered.counted() && answered.clusterings().isEmpty());
    rule =
        new VarianceRule(
            new UnitVariance(setup.poolScope(), counted), method.correctsForLeverage(), inSample);
    variance = new ScoreVariance(functional, answered, rule, setup.stratified());
    ofLabelsAlone =
        new Lazy<>(() -> new ScoreVariance(functional, answered, rule, setup.stratified()));
    seed = Hashes.Stream.RESAMPLE.of(setup.seed());
  }

  /** Adds the predictions m₀ on the rows that have no answer. */
  void addUnanswered(Supplier<Blocks<Scored>> predictions) {
    variance.addUnanswered(predictions);
  }

  double[] theta() {
    return root.theta();
  }

  AnsweredRows answered() {
    return answered;
  }

  /** Returns the map from ψ to a row's influence on a function with this gradient. */
  private SparseVector direction(SparseVector gradient) {
    return root.inverse().after(gradient).times(-1);
  }

  /** Returns the uncertainty of functions with some gradients. */
  List<Uncertainty> of(List<SparseVector> gradients) {
    List<SparseVector> directions = gradients.stream().map(this::direction).toList();
    List<ScoreVariance.Result> results = variance.of(directions);
    List<Uncertainty> straight =
        IntStream.range(0, gradients.size())
            .mapToObj(f -> uncertainty(gradients.get(f), directions.get(f), results.get(f)))
            .toList();
    return functional.structure() == Functional.Structure.RESIDUAL
        ? Curvature.apply(functional, theta(), answered, gradients, directions, straight)
        : straight;
  }

  private Uncertainty uncertainty(
      SparseVector gradient, SparseVector direction, ScoreVariance.Result result) {
    if (!determines(gradient)) {
      return Uncertainty.undetermined();
    }
    boolean uninformed = result.rows().labels.units.sum() == 0;
    if (gradient.count() == 0
        || (rule.poolScope() && uninformed && !labelled.incomplete().test(direction))) {
      return Uncertainty.exact();
    }
    return uninformed
        ? Uncertainty.undetermined()
        : Uncertainty.of(
            result,
            rule.along(direction),
            answered,
            functional.structure() == Functional.Structure.LINEAR,
            Math.pow(gradient.dot(root.remainder()), 2) + root.betweenFolds().along(direction));
  }

  private boolean determines(SparseVector gradient) {
    return Arrays.stream(gradient.values()).allMatch(Double::isFinite)
        && labelled.inverse().determines(gradient)
        && root.inverse().determines(gradient);
  }

  /**
   * Returns the values that a linear function can take, if it is a group's mean or a sum or
   * difference of such means, and the outcome's range is known. It finds them by moving every label
   * to the end of the scale. For any other function those ends would depend on which rows are
   * labelled.
   */
  Interval range(double value, SparseVector gradient) {
    double scale = answered.support().range().width();
    if (functional.structure() != Functional.Structure.LINEAR || !Double.isFinite(scale)) {
      return Setup.UNBOUNDED;
    }
    Functional own = functional;
    SparseVector direction = labelled.inverse().after(gradient).times(-1);
    double[] moves =
        Passes.sum(
            answered.blocks(),
            block -> {
              if (block.all().labels() == null) {
                return new double[2];
              }
              RowTerms terms =
                  RowTerms.along(
                      own, block.touching(direction), direction.dense(own.coefficients().size()));
              double[] ends = new double[2];
              for (int i = 0; i < terms.block.size(); i++) {
                double probability = terms.probability(terms.corrections.length, i);
                ends[0] += (terms.scores()[i] - terms.falls[i]) / probability;
                ends[1] += (terms.scores()[i] + terms.rises[i]) / probability;
              }
              return ends;
            });
    double means = (moves[1] - moves[0]) / scale;
    return means > 0.5 && Math.abs(means - Math.rint(means)) < 1 / PRECISION
        ? new Interval(
            Math.rint((value + moves[0]) * PRECISION) / PRECISION,
            Math.rint((value + moves[1]) * PRECISION) / PRECISION)
        : Setup.UNBOUNDED;
  }

  /** Returns a function's scores. */
  FunctionScores scores(
      double estimate, SparseVector gradient, Uncertainty uncertainty, Interval range) {
    return FunctionScores.plain(
        estimate,
        uncertainty,
        range,
        () -> variance.scores(direction(gradient), block -> block),
        seed);
  }

  /**
   * Returns the scores of one coefficient's own equation, Σ wψ̃, with that coefficient at a value.
   * The predictions are those of ψ at the estimate. Past a large tie ψ is so different that they
   * only add variance, and the labels then stand alone.
   */
  RowScores equation(int coefficient, double value) {
    double[] moved = theta().clone();
    moved[coefficient] = value;
    Functional own = functional;
    OutcomeSupport support = answered.support();
    Blocks.Mapper<ScoreBlock, ScoreBlock> change = block -> block.at(own, moved, support);
    SparseVector unit = SparseVector.unit(coefficient);
    ScoreVariance.Result result = variance.of(List.of(unit), change).get(0);
    LabelSums labels = result.rows().labels;
    if (rule.corrected() && labels.openResiduals > labels.openSquares) {
      Blocks.Mapper<ScoreBlock, ScoreBlock> alone =
          block -> change.apply(block).withoutPredictions();
      return FunctionScores.plain(
          labels.total,
          Uncertainty.of(
              ofLabelsAlone.get().of(List.of(unit), alone).get(0), rule, answered, false, 0),
          Setup.UNBOUNDED,
          () -> ofLabelsAlone.get().scores(unit, alone),
          seed);
    }
    return FunctionScores.plain(
        labels.total + root.offset()[coefficient],
        Uncertainty.of(result, rule, answered, false, root.betweenFolds().along(unit)),
        Setup.UNBOUNDED,
        () -> variance.scores(unit, change),
        seed);
  }

  /** Returns the covariance of some functions, before any allowance that belongs to one of them. */
  double[][] covariance(List<SparseVector> gradients) {
    return variance.covariance(middle -> around(middle, gradients));
  }

  private double[][] around(SparseMatrix middle, List<SparseVector> gradients) {
    double[][] covariance = new double[gradients.size()][gradients.size()];
    for (int a = 0; a < covariance.length; a++) {
      double[] column =
          root.inverse()
              .times(middle.times(root.inverse().after(gradients.get(a)).dense(middle.size())));
      for (int b = 0; b <= a; b++) {
        covariance[a][b] = gradients.get(b).dot(column);
        covariance[b][a] = covariance[a][b];
      }
    }
    return covariance;
  }

  /**
   * Returns how far a function moves when tied outcomes make the fit jump by one step. The rows
   * that count for the function and those that count against it may jump apart, so the greater
   * counts.
   */
  double inSteps(SparseVector gradient) {
    Functional own = functional;
    double[] weights = answered.leverage().leastSquares(gradient).dense(theta().length);
    double[] sides =
        Passes.sum(
            answered.blocks(),
            block -> {
              ScoreBlock.Labels labels = block.all().labels();
              if (labels == null || labels.design().length == 0) {
                return new double[2];
              }
              Sample sample = AnsweredRows.inverseWeighted(block.all());
              double[] loadings =
                  Vectors.times(
                      SlotIndex.of(own, sample.covariates()).project(weights, labels.design()),
                      sample.weights());
              return new double[] {
                Arrays.stream(loadings).filter(l -> l > 0).sum(),
                -Arrays.stream(loadings).filter(l -> l < 0).sum()
              };
            });
    double[] slopes = gradient.values();
    return Vectors.sum(sides) > 0
        ? Math.max(sides[0], sides[1])
        : Math.max(
            Arrays.stream(slopes).filter(g -> g > 0).sum(),
            -Arrays.stream(slopes).filter(g -> g < 0).sum());
  }
}
