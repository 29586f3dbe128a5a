package org.pcal.eif.internal.infer;

import java.util.Optional;
import org.pcal.api.Interval;
import org.pcal.api.Quantity;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;

/**
 * The interval of a curved function: its least and greatest value on the coefficients' confidence
 * ellipsoid, whose radius on each side is that of the linearised function's interval. For a
 * monotone function of one combination, such as an odds ratio, that transforms the ends. For a
 * ratio it is Fieller's interval, which has an infinite end if the denominator may be zero.
 */
final class CurvedInference implements Inference {
  /**
   * The path from the estimate to an end is followed in so many steps, so as not to jump a pole.
   */
  private static final int STEPS = 32;

  /** The rounds that turn the path toward the steepest direction at each step. */
  private static final int TURNS = 20;

  /** No p-value that a double can hold lies further out than this many standard errors. */
  private static final double FARTHEST = 40;

  /** This many halvings find a radius to twelve digits. */
  private static final int HALVINGS = 40;

  /** Two values of the function that agree to this share are one. */
  private static final double SAME_VALUE = 1e-9;

  /** The share of a radius that its steps add up to, despite rounding. */
  private static final double ARRIVED = 1 - 1e-12;

  /** An end that the later halvings move by more than a standard error over this is a pole. */
  private static final double SETTLED = 10;

  private final Inference linear;
  private final Quantity function;
  private final double[] centre;
  private final int[] involved;
  private final double[][] covariance;

  /**
   * Takes the covariance of the coefficients that the function involves.
   *
   * @param centre the estimates of all coefficients
   */
  CurvedInference(
      Inference linear, Quantity function, double[] centre, int[] involved, double[][] covariance) {
    this.linear = linear;
    this.function = function;
    this.centre = centre;
    this.involved = involved;
    this.covariance = covariance;
  }

  @Override
  public double estimate() {
    return linear.estimate();
  }

  @Override
  public double stdError() {
    return linear.stdError();
  }

  @Override
  public double degreesOfFreedom() {
    return linear.degreesOfFreedom();
  }

  @Override
  public Optional<Interval> interval(double level) {
    return linear
        .interval(level)
        .map(
            ends ->
                new Interval(
                    extreme((ends.lower() - estimate()) / stdError()),
                    extreme((ends.upper() - estimate()) / stdError())));
  }

  @Override
  public double pValue(double value) {
    double side = Math.signum(value - estimate());
    double near = 0;
    double far = FARTHEST;
    for (int step = 0; step < HALVINGS; step++) {
      double middle = (near + far) / 2;
      if (side * (extreme(side * middle) - value) >= 0) {
        far = middle;
      } else {
        near = middle;
      }
    }
    return linear.pValue(estimate() + side * far * stdError());
  }

  /**
   * Returns the function's value where its coefficients are all zero or, for a ratio, all equal, if
   * that is positive. Else it is 0, as for any other.
   */
  @Override
  public double noEffect() {
    double value =
        Double.isNaN(at(0)) && Math.abs(at(1) - at(2)) <= SAME_VALUE * Math.abs(at(1))
            ? at(1)
            : at(0);
    return value > 0 && Double.isFinite(value) ? value : 0;
  }

  private double at(double all) {
    double[] point = centre.clone();
    Vectors.scatter(Vectors.filled(involved.length, all), involved, point);
    return function.value(point);
  }

  /** Returns the greatest value within a radius, or for a negative radius the least. */
  private double extreme(double radius) {
    double side = Math.signum(radius);
    double[] point = centre;
    double reached = 0;
    double step = radius / STEPS;
    double halfway = Double.NaN;
    for (int halvings = 0;
        halvings < HALVINGS && Math.abs(reached) < Math.abs(radius) * ARRIVED; ) {
      double[] next = steepest(point, reached + step);
      if (side * (function.value(next) - function.value(point)) > 0) {
        point = next;
        reached += step;
      } else {
        // The path has passed a turning point, a pole or the edge of the function's domain.
        step /= 2;
        halfway = ++halvings == HALVINGS / 2 ? function.value(point) : halfway;
      }
    }
    double value = function.value(point);
    return Math.abs(value - halfway) > stdError() / SETTLED
        ? side * Double.POSITIVE_INFINITY
        : value;
  }

  /** Returns the point at a radius where the function's gradient is normal to the ellipsoid. */
  private double[] steepest(double[] from, double radius) {
    double[] point = from;
    double[] gradient = Vectors.select(function.gradient(point), involved);
    for (int turn = 0; turn < TURNS; turn++) {
      double[] direction = Matrices.times(covariance, gradient);
      double[] move =
          Vectors.scaled(radius / Math.sqrt(Vectors.dot(gradient, direction)), direction);
      point = centre.clone();
      Vectors.scatter(Vectors.addTo(move, 1, Vectors.select(centre, involved)), involved, point);
      double[] turned = Vectors.select(function.gradient(point), involved);
      if (!(Vectors.dot(turned, direction) > 0)) {
        break;
      }
      gradient = turned;
    }
    return point;
  }
}
