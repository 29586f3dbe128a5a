package org.pcal.eif.internal.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Features;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.Quantity;
import org.pcal.eif.internal.data.Coefficients;
import org.pcal.eif.internal.data.Memory;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;

/** Estimates with their intervals and diagnostics, coefficient by coefficient. */
public final class Fit {
  /**
   * To find the values that a coefficient can take, the estimand is asked for its own interval at
   * this many standard errors.
   */
  private static final double ALL_VALUES = 1e6;

  /**
   * A function whose gradient changes by less than this share within a standard error is straight.
   */
  private static final double STRAIGHT = 1e-6;

  /** An interval narrower than this share of one unseen error has no width but for rounding. */
  private static final double NEGLIGIBLE = 1e-6;

  /**
   * The share of the outcome's size that solving can leave as a width where all labels are equal.
   */
  private static final double SOLVER_ERROR = 1e-9;

  /**
   * If an end of the interval at {@link #ALL_VALUES} is this many times nearer than the symmetric
   * end would be, a bound of the estimand has stopped it.
   */
  private static final double BOUNDED = 100;

  /** An estimate below this share of its range is what rounding leaves of zero. */
  private static final double ZERO = 1e-13;

  private final Setup setup;
  private final IntervalMethod method;
  private final Sandwich sandwich;
  private final Extras extras;
  private final double[] values;
  private final List<SparseVector> gradients;
  private final List<Uncertainty> uncertainties;
  private final List<Inference> inferences = new ArrayList<>();

  /**
   * What the labelled rows say beyond their scores.
   *
   * @param jumps for each of θ's elements, the values at which its ψ jumps
   * @param tieStep as {@link Functional#tieStep}
   * @param parts says where the variance comes from, unless every row is labelled
   * @param partsUnder says the same of a fit to other features, if a learner is used
   * @param warnings the reasons for doubt that concern no one coefficient
   */
  record Extras(
      IntFunction<double[]> jumps,
      double tieStep,
      Supplier<Optional<VarianceParts>> parts,
      Function<Blocks.Mapper<Features, Features>, Optional<VarianceParts>> partsUnder,
      Supplier<List<String>> warnings) {}

  Fit(Setup setup, IntervalMethod method, Sandwich sandwich, Extras extras) {
    this.setup = setup;
    this.method = method;
    this.sandwich = sandwich;
    this.extras = extras;
    Coefficients coefficients = setup.coefficients();
    values = coefficients.values(sandwich.theta());
    gradients =
        IntStream.range(0, values.length)
            .mapToObj(j -> coefficients.gradient(j, sandwich.theta()))
            .toList();
    uncertainties = sandwich.of(gradients);
    for (int j = 0; j < values.length; j++) {
      inferences.add(withWidth(coefficientInference(j), uncertainties.get(j)));
    }
    if (inferences.stream().allMatch(NoInterval.class::isInstance)) {
      throw new InputException(Diagnostics.lacks(setup, inferences).get(0));
    }
  }

  private Inference coefficientInference(int j) {
    Uncertainty uncertainty = uncertainties.get(j);
    if (!setup.coefficients().areElements()
        || uncertainty.lack().filter(lack -> lack != Uncertainty.Lack.NO_VARIATION).isPresent()) {
      return infer(
          setup.coefficients().names().get(j),
          values[j],
          gradients.get(j),
          uncertainty,
          setup.coefficients().range(j),
          true);
    }
    double[] jumps = uncertainty.isExact() ? new double[0] : extras.jumps().apply(j);
    Functional functional = setup.functional();
    Interval declared = functional.range(j, sandwich.answered().support().range());
    if (jumps.length > 0) {
      Inversion test =
          new Inversion(
              method,
              values[j],
              uncertainty,
              jumps,
              declared,
              value -> sandwich.equation(j, value));
      return test.hasOneValue() && test.isCutOff(true)
          ? new NoInterval(values[j], Uncertainty.Lack.NO_VARIATION)
          : test;
    }
    Inference plain =
        infer(
            functional.coefficients().get(j),
            values[j],
            gradients.get(j),
            uncertainty,
            declared,
            true);
    if (!(plain instanceof LinearInference linear
        && linear.scores() instanceof FunctionScores scores)) {
      return plain;
    }
    Interval range = scores.range();
    DoubleFunction<Interval> own =
        critical ->
            functional.interval(
                j, values[j], scores.stdError(), critical, uncertainty.weightedLabels());
    Interval allowed = own.apply(ALL_VALUES);
    double reach = ALL_VALUES * scores.stdError() / BOUNDED;
    Interval narrowed =
        scores.stdError() > 0 && range.width() == Double.POSITIVE_INFINITY
            ? new Interval(
                values[j] - allowed.lower() < reach
                    ? Math.min(values[j], allowed.lower())
                    : range.lower(),
                allowed.upper() - values[j] < reach
                    ? Math.max(values[j], allowed.upper())
                    : range.upper())
            : range;
    return new LinearInference(
        method,
        new FunctionScores(
            scores.estimate(), uncertainty, narrowed, own, scores.pass(), scores.seed()),
        linear.step());
  }

  private Inference infer(
      String name,
      double value,
      SparseVector gradient,
      Uncertainty uncertainty,
      Interval declared,
      boolean linear) {
    if ((Double.isNaN(value) && !setup.coefficients().areElements())
        || uncertainty.lack().equals(Optional.of(Uncertainty.Lack.UNDETERMINED))) {
      return new NoInterval(Double.NaN, Uncertainty.Lack.UNDETERMINED);
    }
    if (!Double.isFinite(value) || !Double.isFinite(uncertainty.variance())) {
      throw new InputException(
          "Coefficient '%s' has no finite estimate or variance. Rescale very large numbers."
              .formatted(name));
    }
    Interval range =
        declared.equals(Setup.UNBOUNDED) && setup.coefficients().areElements() && linear
            ? sandwich.range(value, gradient)
            : declared;
    // A correction by predictions can carry a share past 0 or 1, and rounding a little off 0.
    double estimate =
        Double.isFinite(range.width()) && Math.abs(value) < ZERO * range.width()
            ? 0
            : Math.max(range.lower(), Math.min(range.upper(), value));
    if (uncertainty.lack().isPresent()) {
      return new NoInterval(estimate, uncertainty.lack().get());
    }
    boolean stepped = extras.tieStep() > 0 && !uncertainty.isExact();
    return new LinearInference(
        method,
        sandwich.scores(estimate, gradient, uncertainty, range),
        stepped ? extras.tieStep() * sandwich.inSteps(gradient) : 0);
  }

  /**
   * Withholds an interval of zero width, which Wald's is when all labels are equal, as is any that
   * rests on their density.
   */
  private Inference withWidth(Inference inference, Uncertainty uncertainty) {
    if (inference instanceof LinearInference linear && !uncertainty.isExact()) {
      OutcomeSupport support = sandwich.answered().support();
      double negligible =
          Math.max(
              NEGLIGIBLE * linear.scores().unseenError().width(),
              support.varied() ? 0 : SOLVER_ERROR * Math.max(1, support.size()));
      if (linear.stdError() < negligible
          && linear.interval(Student.USUAL_LEVEL).orElseThrow().width() < negligible) {
        return new NoInterval(linear.estimate(), Uncertainty.Lack.NO_VARIATION);
      }
    }
    return inference;
  }

  /** Returns the inference on each coefficient. */
  public List<Inference> coefficients() {
    return Collections.unmodifiableList(inferences);
  }

  /** Returns the estimates, NaN where the labels do not determine one. */
  public double[] theta() {
    return inferences.stream().mapToDouble(Inference::estimate).toArray();
  }

  /** Returns the inference on some linear combinations of the coefficients, in one pass. */
  public List<Inference> linear(List<SparseVector> combinations) {
    List<SparseVector> chained = combinations.stream().map(this::inTheta).toList();
    List<Uncertainty> found = sandwich.of(chained);
    return IntStream.range(0, chained.size())
        .mapToObj(
            c ->
                withWidth(
                    infer(
                        "contrast",
                        combinations.get(c).dot(values),
                        chained.get(c),
                        found.get(c),
                        Setup.UNBOUNDED,
                        true),
                    found.get(c)))
        .toList();
  }

  /** Returns a gradient in the coefficients as one in θ. */
  private SparseVector inTheta(SparseVector gradient) {
    return setup.coefficients().chain(gradient, sandwich.theta());
  }

  /**
   * Returns the inference on a smooth function of the coefficients, unless it is not defined at the
   * estimate.
   */
  public Optional<Inference> contrast(Quantity function) {
    double value = function.value(values);
    SparseVector gradient = SparseVector.of(function.gradient(values));
    if (!Double.isFinite(value) || !Arrays.stream(gradient.values()).allMatch(Double::isFinite)) {
      boolean undetermined =
          Arrays.stream(gradient.indices())
              .anyMatch(j -> Double.isNaN(inferences.get(j).estimate()));
      return undetermined
          ? Optional.of(new NoInterval(Double.NaN, Uncertainty.Lack.UNDETERMINED))
          : Optional.empty();
    }
    SparseVector chained = inTheta(gradient);
    Uncertainty uncertainty = sandwich.of(List.of(chained)).get(0);
    double reach =
        uncertainty.variance() > 0
            ? Math.sqrt(uncertainty.variance())
            : uncertainty.unseen().width();
    boolean curved = reach > 0 && isCurved(function, gradient, reach);
    Inference linear =
        withWidth(
            infer(function.name(), value, chained, uncertainty, Setup.UNBOUNDED, !curved),
            uncertainty);
    if (!(linear.stdError() > 0) || !curved) {
      return Optional.of(linear);
    }
    double[][] covariance =
        sandwich.covariance(Arrays.stream(gradient.indices()).mapToObj(gradients::get).toList());
    double plain = Vectors.dot(gradient.values(), Matrices.times(covariance, gradient.values()));
    return Optional.of(
        plain > 0
            ? new CurvedInference(
                linear,
                function,
                values,
                gradient.indices(),
                Matrices.times(Math.pow(linear.stdError(), 2) / plain, covariance))
            : linear);
  }

  private boolean isCurved(Quantity function, SparseVector gradient, double stdError) {
    double[] moved = values.clone();
    for (int at = 0; at < gradient.count(); at++) {
      // Unequal steps, so that a ratio is not moved along its own level line.
      moved[gradient.indices()[at]] += stdError / gradient.values()[at] / (at + 2);
    }
    double[] there = Vectors.select(function.gradient(moved), gradient.indices());
    return IntStream.range(0, there.length)
        .anyMatch(at -> !(Math.abs(there[at] / gradient.values()[at] - 1) < STRAIGHT));
  }

  /**
   * Returns the coefficients' covariance, NaN in the row and column of one that has no interval.
   */
  public double[][] covariance() {
    Memory.require(
        2.0 * Double.BYTES * values.length * values.length,
        "The covariance of " + values.length + " coefficients",
        "ask for single contrasts");
    double[][] covariance = sandwich.covariance(gradients);
    double[] errors = inferences.stream().mapToDouble(Inference::stdError).toArray();
    double[] scales = new double[errors.length];
    Arrays.setAll(
        scales, j -> errors[j] * (covariance[j][j] > 0 ? 1 / Math.sqrt(covariance[j][j]) : 0));
    for (int a = 0; a < scales.length; a++) {
      for (int b = 0; b < scales.length; b++) {
        covariance[a][b] =
            a == b ? errors[a] * errors[a] : covariance[a][b] * scales[a] * scales[b];
      }
    }
    return covariance;
  }

  /** Returns the number of labels used. */
  public int labels() {
    return (int) Math.min(Integer.MAX_VALUE, sandwich.answered().labels());
  }

  /** Returns how many uniformly drawn labels, used alone, would give the same variance in focus. */
  public double effectiveLabels() {
    return extras.parts().get().map(VarianceParts::effectiveLabels).orElse((double) labels());
  }

  /**
   * Returns for stage 0 and each tier the share by which adding it lowers the variance in focus.
   */
  public double[] contributions() {
    return extras
        .parts()
        .get()
        .map(VarianceParts::contributions)
        .orElseGet(() -> new double[setup.tiers().size() + 1]);
  }

  /**
   * Returns the share of the variance in focus that some features remove, given all the others. The
   * learner is fitted again without them, to the same answers.
   *
   * @param without takes those features away
   */
  public double shareRemovedBy(Blocks.Mapper<Features, Features> without) {
    return extras
        .partsUnder()
        .apply(without)
        .flatMap(other -> extras.parts().get().map(own -> own.shareRemovedFrom(other)))
        .orElse(0.0);
  }

  /** Returns the reasons to doubt the intervals, in words. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(Diagnostics.lacks(setup, inferences));
    warnings.addAll(extras.warnings().get());
    warnings.addAll(
        Diagnostics.doubts(setup, inFocus(), inferences, uncertainties, sandwich.answered()));
    return warnings;
  }

  /** Returns the coefficients that the focus depends on. */
  private Set<String> inFocus() {
    List<String> names = setup.coefficients().names();
    Set<String> own = new HashSet<>(names);
    // A function of coefficients may depend on any of them.
    return own.containsAll(setup.focus().names()) ? new HashSet<>(setup.focus().names()) : own;
  }
}
