package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.RowScores;

/**
 * Test inversion (Woodruff's method) for a coefficient whose ψ falls in steps, such as a quantile:
 * the values at which the interval of Σ wψ̃ holds zero. No density is needed, so ties do no harm.
 */
final class Inversion implements Inference {

  private final IntervalMethod method;
  private final double estimate;
  private final Uncertainty uncertainty;
  private final double[] jumps;
  private final Interval range;
  private final DoubleFunction<RowScores> equation;
  private final Map<Double, RowScores> known = new ConcurrentHashMap<>();

  /**
   * Takes the values at which ψ jumps.
   *
   * @param range the outcome's range, which may be unbounded
   * @param equation gives the scores of Σ wψ̃ at any value of the coefficient
   */
  Inversion(
      IntervalMethod method,
      double estimate,
      Uncertainty uncertainty,
      double[] jumps,
      Interval range,
      DoubleFunction<RowScores> equation) {
    this.method = method;
    this.estimate = estimate;
    this.uncertainty = uncertainty;
    this.jumps = jumps;
    this.range = range;
    this.equation = equation;
  }

  private RowScores at(double value) {
    return known.computeIfAbsent(value, equation::apply);
  }

  @Override
  public double estimate() {
    return estimate;
  }

  /** Returns the standard error with which a Wald interval at 95% would be as wide as this one. */
  @Override
  public double stdError() {
    return interval(Student.USUAL_LEVEL).orElseThrow().width()
        / 2
        / Student.critical(Student.USUAL_LEVEL, degreesOfFreedom());
  }

  @Override
  public double degreesOfFreedom() {
    return uncertainty.freedom();
  }

  /**
   * Runs from the first value not shown to be below θ, to the first shown to be at or above it. If
   * θ may lie beyond all labels, it runs to that end of a known range.
   */
  @Override
  public Optional<Interval> interval(double level) {
    int middle = middle();
    int last = jumps.length - 1;
    double lower =
        Double.isFinite(range.lower()) && mayLieBelow(level)
            ? range.lower()
            : jumps[first(0, middle, at -> method.interval(at(jumps[at]), level).lower() <= 0)];
    double upper =
        Double.isFinite(range.upper()) && mayLieAbove(level)
            ? range.upper()
            : jumps[first(middle, last, at -> method.interval(at(jumps[at]), level).upper() < 0)];
    return Optional.of(new Interval(Math.min(lower, estimate), Math.max(upper, estimate)));
  }

  private int middle() {
    int found = Arrays.binarySearch(jumps, estimate);
    return Math.min(jumps.length - 1, found < 0 ? -found - 1 : found);
  }

  /**
   * Returns whether θ may lie beyond all labels, where the interval cannot follow it.
   *
   * @param tied whether the outcome has few values. The labels then tend to show its ends, so only
   *     a small number of labels is a reason for doubt
   */
  boolean isCutOff(boolean tied) {
    double level = Student.USUAL_LEVEL;
    if (Double.isFinite(range.width())) {
      return false;
    }
    return tied
        ? mayAllMiss(Math.min(belowAll().estimate(), -aboveAll().estimate()), level)
        : mayLieBelow(level) || mayLieAbove(level);
  }

  /** Returns whether all the labels behind it are equal. */
  boolean hasOneValue() {
    return jumps.length == 1;
  }

  private boolean mayLieBelow(double level) {
    return mayAllMiss(belowAll().estimate(), level)
        || method.interval(belowAll(), level).lower() <= 0;
  }

  private boolean mayLieAbove(double level) {
    return mayAllMiss(-aboveAll().estimate(), level)
        || method.interval(aboveAll(), level).upper() >= 0;
  }

  /**
   * Returns whether no label may have fallen on one side of θ, given Σ wψ̃ beyond all labels there.
   * If k labels are expected on that side, none lies there with probability e^−k.
   */
  private boolean mayAllMiss(double sum, double level) {
    double perLabel =
        (belowAll().estimate() - aboveAll().estimate()) / uncertainty.weightedLabels();
    return Math.exp(-sum / perLabel) > (1 - level) / 2;
  }

  private RowScores belowAll() {
    return at(Math.nextDown(jumps[0]));
  }

  private RowScores aboveAll() {
    return at(jumps[jumps.length - 1]);
  }

  /** A value is the true one if ψ's sum changes sign there. */
  @Override
  public double pValue(double value) {
    RowScores above = at(value);
    RowScores below = at(Math.nextDown(value));
    return Math.min(
        above.estimate() > 0 ? method.pValue(above, 0) : 1,
        below.estimate() < 0 ? method.pValue(below, 0) : 1);
  }

  /** Returns the first index that passes a test which all later ones pass, or the last. */
  private static int first(int from, int to, IntPredicate test) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
