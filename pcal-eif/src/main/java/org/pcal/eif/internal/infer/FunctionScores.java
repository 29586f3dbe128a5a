package org.pcal.eif.internal.infer;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.pcal.api.Blocks;
import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.RowScores;

/**
 * The row scores of one function of θ, as an {@link IntervalMethod} gets them.
 *
 * @param own the estimand's own interval, given a critical value
 * @param pass computes the scores
 */
record FunctionScores(
    double estimate,
    Uncertainty uncertainty,
    Interval range,
    DoubleFunction<Interval> own,
    Supplier<Blocks<double[]>> pass,
    long seed)
    implements RowScores {
  /** Returns the scores of a function whose own interval is symmetric. */
  static FunctionScores plain(
      double estimate,
      Uncertainty uncertainty,
      Interval range,
      Supplier<Blocks<double[]>> pass,
      long seed) {
    double error = Math.sqrt(uncertainty.variance());
    return new FunctionScores(
        estimate,
        uncertainty,
        range,
        critical -> new Interval(estimate - critical * error, estimate + critical * error),
        pass,
        seed);
  }

  @Override
  public double stdError() {
    return Math.sqrt(uncertainty.variance());
  }

  @Override
  public double degreesOfFreedom() {
    return uncertainty.freedom();
  }

  @Override
  public double critical(double level) {
    return Student.critical(level, uncertainty.freedom());
  }

  @Override
  public double thirdCumulant() {
    return uncertainty.cubes();
  }

  @Override
  public Interval unseenError() {
    return uncertainty.unseen();
  }

  @Override
  public Optional<Binomial> binomial() {
    return uncertainty.binomial();
  }

  @Override
  public Interval conventional(double level) {
    return own.apply(critical(level));
  }

  @Override
  public Blocks<double[]> scores() {
    return pass.get();
  }
}
