package org.pcal.core;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.study.FittedStudy;
import org.pcal.core.internal.text.Expression;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.infer.Fit;
import org.pcal.eif.internal.infer.Student;
import org.pcal.eif.internal.infer.SupT;

/** Estimates with their intervals, diagnostics and provenance. */
public final class Estimate {
  private final Fit fit;
  private final List<String> names;
  private final List<String> levels;
  private final long seed;
  private final double level;
  private final List<Coefficient> coefficients;
  private final List<String> warnings;
  private final Map<String, String> provenance;

  Estimate(FittedStudy fitted) {
    CompiledModel model = fitted.model();
    this.fit = fitted.fit();
    this.names = model.setup().coefficients().names();
    this.levels = model.paidLevels().names();
    this.seed = model.setup().seed();
    this.level = fitted.level();
    this.coefficients = at(level);
    this.warnings = List.copyOf(fitted.warnings());
    this.provenance = Collections.unmodifiableMap(fitted.provenance());
  }

  /** Returns every coefficient, in the estimand's order. */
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
   * Returns a function of the coefficients, by the delta method.
   *
   * @param expression coefficients' names and numbers joined by {@code + - * / ^}, parentheses,
   *     {@code exp}, {@code log} and {@code sqrt}, such as {@code g[b] - g[c]} or {@code exp(x)}
   * @throws InputException if it cannot be read, or is not defined at the estimate
   */
  public Coefficient contrast(String expression) {
    String name = expression.strip();
    return names.contains(name) ? coefficient(name) : delta(name, Expression.parse(name, names));
  }

  /**
   * Returns a smooth function of the coefficients, by the delta method with a numerical gradient.
   *
   * @param name the result's name
   * @param function takes the coefficients in their order
   */
  public Coefficient contrast(String name, ToDoubleFunction<double[]> function) {
    double[] steps = new double[names.size()];
    Arrays.setAll(steps, j -> 1e-5 * (Math.abs(fit.theta()[j]) + fit.stdError(j)) + 1e-100);
    return delta(name, Expression.of(function, steps));
  }

  /**
   * Returns every coefficient with sup-t intervals, which all cover at once. P-values stay single.
   */
  public List<Coefficient> simultaneous() {
    return names.size() == 1 ? coefficients : at(SupT.singleLevel(fit.covariance(), level, seed));
  }

  /** Returns the covariance matrix of the estimates. */
  public double[][] covariance() {
    return Arrays.stream(fit.covariance()).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the confidence level. */
  public double level() {
    return level;
  }

  /** Returns the number of labelled rows that entered. */
  public int labels() {
    return fit.labels();
  }

  /** Returns the number of uniformly drawn labels that would be as precise alone. */
  public double effectiveLabels() {
    return fit.effectiveLabels();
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

  /** Returns the reasons to doubt the result, in words. */
  public List<String> warnings() {
    return warnings;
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
        .mapToObj(
            j -> {
              Interval interval = fit.interval(j, single);
              return new Coefficient(
                  names.get(j),
                  fit.theta()[j],
                  fit.stdError(j),
                  interval.lower(),
                  interval.upper(),
                  fit.pValue(j));
            })
        .toList();
  }

  private Coefficient delta(String name, Expression expression) {
    Expression.Value point = expression.at(fit.theta());
    if (!point.isFinite()) {
      throw new InputException(
          "The contrast %s is not defined at the estimate. Choose another."
              .formatted(Words.quote(name)));
    }
    double value = point.value();
    double[] gradient = point.gradient();
    double error =
        Math.sqrt(Math.max(0, Vectors.dot(gradient, Vectors.totals(fit.covariance(), gradient))));
    double freedom = error == 0 ? Double.POSITIVE_INFINITY : fit.degreesOfFreedom(gradient);
    double half = error * Student.critical(level, freedom);
    double pValue = Student.pValue(value, error, freedom);
    return new Coefficient(name, value, error, value - half, value + half, pValue);
  }
}
