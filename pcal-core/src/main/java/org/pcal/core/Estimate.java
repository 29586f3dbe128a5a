package org.pcal.core;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.core.internal.compare.Confusions;
import org.pcal.core.internal.compare.ContrastCovariance;
import org.pcal.core.internal.compare.Differences;
import org.pcal.core.internal.compare.Entrants;
import org.pcal.core.internal.features.Sources;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.study.FittedStudy;
import org.pcal.core.internal.text.Expression;
import org.pcal.core.internal.text.ExpressionQuantity;
import org.pcal.core.internal.text.Wildcards;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Coefficients;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.infer.Fit;
import org.pcal.eif.internal.infer.Inference;
import org.pcal.eif.internal.infer.MaxT;

/** Estimates with their intervals, diagnostics and provenance. */
public final class Estimate {
  /** Central differences are most precise near the cube root of the rounding error. */
  private static final double RELATIVE_STEP = 1e-5;

  private final FittedStudy fitted;
  private final Fit fit;
  private final List<String> names;
  private final List<String> references;
  private final List<String> levels;
  private final long seed;
  private final double level;

  /** The level at which intervals are formed, which is higher if the study has several looks. */
  private final double ownLevel;

  private final List<Coefficient> coefficients;
  private final List<String> warnings;
  private final Map<String, String> provenance;
  private final Supplier<Map<String, Double>> sources;

  Estimate(FittedStudy fitted) {
    CompiledModel model = fitted.model();
    this.fitted = fitted;
    this.fit = fitted.fit();
    this.names = model.setup().coefficients().names();
    this.references = model.references();
    this.levels = model.paidStages().names();
    this.seed = model.setup().seed();
    this.level = fitted.level();
    this.ownLevel = fitted.ownLevel().applyAsDouble(level);
    this.coefficients = at(ownLevel);
    this.warnings =
        Stream.concat(fitted.warnings().stream(), fitted.driftWarning().stream()).toList();
    this.sources = new Lazy<>(() -> Sources.shares(model.features(), fitted.fit()));
    this.provenance = Collections.unmodifiableMap(fitted.provenance());
  }

  /**
   * Returns every coefficient, in the estimand's order. One that has no honest interval has NaN for
   * its ends, its standard error and its p-value, and a warning that names it.
   */
  public List<Coefficient> coefficients() {
    return coefficients;
  }

  /**
   * Returns one coefficient.
   *
   * @throws InputException if there is none of this name
   */
  public Coefficient coefficient(String name) {
    if (!names.contains(name)) {
      throw new InputException(
          "There is no coefficient %s.%s The coefficients are: %s."
              .formatted(Words.quote(name), Words.suggestion(name, names), Words.list(names)));
    }
    return coefficients.get(names.indexOf(name));
  }

  /**
   * Returns a function of the coefficients. Its standard error is the delta method's, and its
   * interval follows its curvature: an odds ratio gets transformed ends, and a ratio Fieller's
   * interval, in which an end may be infinite. The p-value of a curved function is that of its
   * value under no effect, if that is positive: 1 for {@code exp(a)} or {@code a / b}.
   *
   * @param expression coefficients' names and numbers joined by {@code + - * / ^}, parentheses,
   *     {@code exp}, {@code log} and {@code sqrt}, such as {@code g[b] - g[c]} or {@code exp(x)}
   * @throws InputException if it cannot be read, or is not defined at the estimate
   */
  public Coefficient contrast(String expression) {
    String name = expression.strip();
    return names.contains(name)
        ? coefficient(name)
        : delta(name, Expression.parse(name, names, references));
  }

  /**
   * Returns a {@linkplain #contrast(String) contrast} for each value that {@code [*]} in an
   * expression stands for, as in {@code model[new]:type[*] - model[old]:type[*]}. An expression
   * without a star gives one.
   */
  public List<Coefficient> contrasts(String expression) {
    return cases(expression).stream().map(one -> contrast(one.fill(expression))).toList();
  }

  FittedStudy fitted() {
    return fitted;
  }

  List<Wildcards.Case> cases(String expression) {
    return Wildcards.cases(expression, names, references);
  }

  /**
   * Returns a smooth function of the coefficients, as {@link #contrast(String)} does, with a
   * numerical gradient.
   *
   * @param name the result's name
   * @param function takes the coefficients in their order
   */
  public Coefficient contrast(String name, ToDoubleFunction<double[]> function) {
    double[] steps = new double[names.size()];
    Arrays.setAll(
        steps,
        j -> {
          Coefficient own = coefficients.get(j);
          double size = Math.abs(own.estimate()) + (own.stdError() > 0 ? own.stdError() : 0);
          return size > 0 ? RELATIVE_STEP * size : RELATIVE_STEP;
        });
    return delta(name, Expression.of(function, steps));
  }

  /**
   * Returns every coefficient with sup-t intervals, which all cover at once. P-values stay single.
   */
  public List<Coefficient> simultaneous() {
    return names.size() == 1 ? coefficients : at(MaxT.singleLevel(fit, ownLevel, seed));
  }

  /** Returns the covariance matrix of the estimates, with NaN for those that have no interval. */
  public double[][] covariance() {
    return fit.covariance();
  }

  /**
   * Returns the covariance of the coefficients followed by some of this estimate's {@linkplain
   * #contrast(String) contrasts}. One that was not written as an expression has NaN beside its own
   * variance.
   */
  public double[][] covariance(List<Coefficient> contrasts) {
    return ContrastCovariance.of(fit, names, references, contrasts);
  }

  /**
   * Compares coefficients with each other, pair by pair and by rank.
   *
   * @param among names of coefficients or references, of which {@code g} stands for every {@code
   *     g[value]}. With none, all are compared, but for the covariates of a target such as {@code
   *     bradley-terry} that has coefficients of its own
   * @throws InputException if a name is unknown, or there are fewer than 2 or more than 500
   */
  public Comparison compare(String... among) {
    Entrants entrants = Entrants.of(fitted.model(), List.of(among));
    return new Comparison(new Differences(entrants, fit, ownLevel, seed, false));
  }

  /** Returns the confusion matrix, if the target reports each class's precision and recall. */
  public Optional<Confusion> confusion() {
    return Confusions.of(fitted.model(), fit.theta(), fitted.labelled());
  }

  /**
   * Returns whether zero is a hypothesis that one might test of the coefficients. It is for a
   * regression, for players' strengths and for an outcome that can be negative, such as a
   * difference. It is not for a rate or a mean rating, whose p-values reports leave out.
   */
  public boolean testsZero() {
    Functional target = fitted.model().setup().functional();
    if (fitted.model().covariates().stream().anyMatch(c -> !c.equals(Coefficients.INTERCEPT))
        || (target.classes().isEmpty() && target.factors().size() > 1)) {
      return true;
    }
    return fitted
        .labelled()
        .reduce(
            rows ->
                Arrays.stream(rows.outcomes()).flatMapToDouble(Arrays::stream).anyMatch(y -> y < 0),
            Boolean::logicalOr);
  }

  /** Returns the confidence level. */
  public double level() {
    return level;
  }

  /**
   * Returns the number of labels that entered with a weight above 0. One that several rows
   * {@linkplain Model#withSame share} counts once.
   */
  public int labels() {
    return fitted.labels();
  }

  /** Returns the number of uniformly drawn labels that would be as precise alone. */
  public double effectiveLabels() {
    return fitted.effectiveLabels();
  }

  /**
   * Returns the share by which the free columns, named {@code predictions}, and then each tier
   * lower the variance.
   */
  public Map<String, Double> contributions() {
    Map<String, Double> shares = new LinkedHashMap<>();
    double[] values = fit.contributions();
    for (int k = 0; k < values.length; k++) {
      shares.put(k == 0 ? "predictions" : levels.get(k - 1), values[k]);
    }
    return Collections.unmodifiableMap(shares);
  }

  /**
   * Returns the share of the variance that each prediction, each item of the features and the
   * history removes, given all the others. One whose share is near 0, or below, can be dropped. Two
   * that repeat each other both show little, so drop one at a time. The first call fits the learner
   * again for each.
   */
  public Map<String, Double> sources() {
    return sources.get();
  }

  /** Returns the reasons to doubt the result, in words. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns whether what the model's history taught still holds, if it has learnt from one. */
  public Optional<HistoryCheck> history() {
    return fitted.history();
  }

  /** Returns further facts that explain the result, in words. */
  public List<String> notes() {
    return fitted.notes();
  }

  /** Returns the settings with their defaults, the counts of rows and the versions, in order. */
  public Map<String, String> provenance() {
    return provenance;
  }

  @Override
  public String toString() {
    return coefficients.stream().map(Coefficient::toString).collect(Collectors.joining("\n"));
  }

  private List<Coefficient> at(double single) {
    return IntStream.range(0, names.size())
        .mapToObj(j -> coefficient(names.get(j), fit.coefficients().get(j), single))
        .toList();
  }

  private Coefficient delta(String name, Expression expression) {
    Inference inference =
        fit.contrast(new ExpressionQuantity(name, expression))
            .orElseThrow(
                () ->
                    new InputException(
                        "The contrast %s is not defined at the estimate. Choose another."
                            .formatted(Words.quote(name))));
    return coefficient(name, inference, ownLevel);
  }

  private static Coefficient coefficient(String name, Inference inference, double single) {
    Optional<Interval> interval = inference.interval(single);
    return new Coefficient(
        name,
        inference.estimate(),
        inference.stdError(),
        interval.map(Interval::lower).orElse(Double.NaN),
        interval.map(Interval::upper).orElse(Double.NaN),
        inference.pValue(inference.noEffect()));
  }
}
