package org.pcal.eif.internal.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.eif.internal.data.Cancellation;
import org.pcal.eif.internal.data.Coefficients;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;

/** Newton's method, damped so that the next step is shorter than this one. */
final class Newton {

  /** A search that has a root needs about ten steps. Under separation it never ends. */
  private static final int MOST_STEPS = 100;

  /** This many halvings shrink a step by a factor of 10¹², which leaves only rounding. */
  private static final int MOST_HALVINGS = 40;

  /**
   * The search ends at a step below this share of θ. Convergence is quadratic, so the error is then
   * about its square.
   */
  private static final double PRECISE = 1e-9;

  /** Finite differences are noisy, so a search that stalls this close has still arrived. */
  private static final double CLOSE = 1e-6;

  /**
   * With more coefficients than this, inverting a Jacobian costs more than several steps, so one is
   * kept for as long as each step is at most {@link #CONTRACTION} of the one before. So is that of
   * a general ψ, whose finite differences take four passes over the rows for each coefficient.
   */
  static final int MANY = 32;

  private static final double CONTRACTION = 0.1;

  /**
   * Steps are judged relative to θ. Where θ is near zero, this share of the equations' size takes
   * its place.
   */
  private static final double NOISE_SHARE = 1e-3;

  /**
   * When the search diverges, the error names the coefficient that moved most. The intercept
   * follows any that runs away, so its move is discounted by this factor.
   */
  private static final double INTERCEPT_BLAME = 1e-3;

  /**
   * Armijo's rule: a step is accepted if it achieves at least 1 over this of the descent that it
   * promises.
   */
  private static final double LEAST_DESCENT = 100;

  private final Equation equation;
  private final Functional functional;
  private final List<String> names;
  private final double[] start;
  private final SparseMatrix firstJacobian;

  /**
   * The units stay those of the start. Under separation the Jacobian tends to zero, and in its own
   * units the steps would seem to converge.
   */
  private final double[] units;

  Newton(Equation equation, Functional functional, double[] start) {
    this(equation, functional, start, Optional.empty());
  }

  Newton(Equation equation, Functional functional, double[] start, Optional<double[]> units) {
    this.equation = equation;
    this.functional = functional;
    this.names = functional.coefficients();
    this.start = start;
    this.firstJacobian = equation.jacobian().apply(start);
    this.units = units.orElse(Inverse.units(firstJacobian));
  }

  /** Returns whether a ψ that may be unusable at zero starts there. A residual's never is. */
  static boolean startsByDefault(Functional functional, double[] start) {
    return !Scores.isResidual(functional) && Arrays.stream(start).allMatch(value -> value == 0);
  }

  double[] units() {
    return units;
  }

  SparseMatrix firstJacobian() {
    return firstJacobian;
  }

  /**
   * Returns the root.
   *
   * @param magnitudes Σ w|ψ| for each equation, which says how small rounding lets G become
   * @param strict whether a singular Jacobian is an error; else its null space is left alone
   */
  double[] solve(double[] magnitudes, boolean strict) {
    return solve(magnitudes, strict, PRECISE);
  }

  /** Returns the root, once a step is at most some share of θ. */
  double[] solve(double[] magnitudes, boolean strict, double precision) {
    double noise = 0;
    for (int j = 0; j < units.length; j++) {
      noise = Math.hypot(noise, magnitudes[j] / units[j]);
    }
    double[] theta = start;
    double[] value = equation.value().apply(theta);
    SparseMatrix jacobian = firstJacobian;
    Inverse kept = null;
    for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
      Cancellation.check();
      if (!isFinite(value) || !jacobian.isFinite()) {
        throw stuck(value, "the estimating function is not a finite number");
      }
      Inverse inverse = kept == null ? Inverse.of(jacobian, units) : kept;
      if (strict && inverse.isSingular()) {
        throw diverged(theta);
      }
      double[] step = inverse.times(value);
      double length = length(step);
      if (length <= precision * (length(theta) + NOISE_SHARE * noise)) {
        return Vectors.plus(theta, -1, step);
      }
      if (kept != null) {
        double[] trial = Vectors.plus(theta, -1, step);
        double[] there = equation.value().apply(trial);
        if (length(inverse.times(there)) <= CONTRACTION * length) {
          theta = trial;
          value = there;
        } else {
          kept = null;
          jacobian = equation.jacobian().apply(theta);
        }
        continue;
      }
      double share = 2;
      double[] moved;
      int halvings = 0;
      do {
        if (halvings++ == MOST_HALVINGS) {
          if (length <= CLOSE * (length(theta) + noise)) {
            return theta;
          }
          throw stuck(step, "no step brings the estimating function nearer to zero");
        }
        share /= 2;
        moved = Vectors.plus(theta, -share, step);
        value = equation.value().apply(moved);
      } while (!(length(inverse.times(value)) < length * (1 - share / LEAST_DESCENT)));
      theta = moved;
      boolean costly = theta.length > (Scores.isResidual(functional) ? MANY : 1);
      if (costly && length(inverse.times(value)) <= CONTRACTION * length) {
        kept = inverse;
      } else {
        jacobian = equation.jacobian().apply(theta);
      }
    }
    throw diverged(theta);
  }

  private double length(double[] step) {
    double[] scaled = Vectors.times(step, units);
    return Math.sqrt(Vectors.dot(scaled, scaled));
  }

  private static boolean isFinite(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }

  private InputException diverged(double[] theta) {
    double[] moved = Vectors.plus(theta, -1, start);

    if (moved.length > 1 && names.get(0).equals(Coefficients.INTERCEPT)) {
      moved[0] *= INTERCEPT_BLAME;
    }
    return new InputException(
        "The solver did not converge: coefficient '"
            + largest(moved)
            + "' grows without bound. The usual cause is separation: it predicts the labelled"
            + " outcomes perfectly, as when all of a category's are the same. Label more rows,"
            + " merge categories or drop the term."
            + aboutTheStart());
  }

  private InputException stuck(double[] step, String cause) {
    return new InputException(
        "The solver did not converge on coefficient '%s': %s. Check that the estimand has a solution"
                .formatted(largest(step), cause)
            + " for these data, rescale the covariates, or label more rows."
            + aboutTheStart());
  }

  private String aboutTheStart() {
    return startsByDefault(functional, start)
        ? " The search started from 0. A plugin can start it nearer by overriding Functional.start."
        : "";
  }

  private String largest(double[] values) {
    return names.get(
        IntStream.range(0, values.length)
            .boxed()
            .max(Comparator.comparingDouble(j -> Math.abs(values[j] * units[j])))
            .orElseThrow());
  }
}
