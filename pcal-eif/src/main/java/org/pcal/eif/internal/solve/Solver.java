package org.pcal.eif.internal.solve;

import java.util.Arrays;
import java.util.Optional;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.Vectors;

/** Solves a functional's equation, by its own solver if it has one and else by Newton's method. */
public final class Solver {
  /** How strongly a rough solution is drawn to the start when there is no exact one. */
  private static final double SHRINKAGE = 0.03;

  /** A rough solution stops at a step of this share of θ, which leaves about its square. */
  private static final double ROUGH = 0.05;

  /** A variance from fewer labels is too rough even for Student's distribution. */
  private static final int LEAST_LABELS = 5;

  /**
   * Under separation Newton's method stops when a direction is only just too weak to count. Later
   * inversions use units this much larger, so that they surely leave that direction out.
   */
  private static final double FADED_MARGIN = 100;

  private static final String NO_START =
      "The solver starts with every coefficient at 0, where the target's estimating function is flat or not defined. Its plugin must override Functional.start with a rough estimate.";

  private Solver() {}

  /** Checks that there are enough labels to estimate the coefficients and their variance. */
  public static void requireLabels(Functional functional, int labels) {
    int coefficients = functional.coefficients().size();
    // A sparse estimand has its coefficients judged one by one, so only a row's own slots count,
    // and one label informs every class.
    int needed =
        Math.max(
            LEAST_LABELS, (functional.classes().isPresent() ? 1 : Scores.width(functional)) + 2);
    if (labels < needed) {
      throw new InputException(
          "Too few labels to fit %s coefficient%s: there are %s, and at least %s are needed."
                  .formatted(coefficients, coefficients == 1 ? "" : "s", labels, needed)
              + " Label more randomly chosen rows first; a few hundred work well.");
    }
  }

  /** Checks that no coefficient is redundant, given the Jacobian over all rows. */
  public static void requireIndependent(Functional functional, SparseMatrix jacobian) {
    int column = Inverse.of(jacobian).dependentColumn();
    if (column >= 0) {
      throw new InputException(
          "The covariates are collinear: '"
              + functional.coefficients().get(column)
              + "' is constant or a combination of the terms before it. Drop it from the formula.");
    }
  }

  /** Says which coefficient the labelled rows cannot determine, given their Jacobian. */
  public static Optional<String> undetermined(Functional functional, SparseMatrix jacobian) {
    int column = Inverse.of(jacobian).dependentColumn();
    if (column < 0) {
      return Optional.empty();
    }
    String name = functional.coefficients().get(column);
    return Optional.of(
        jacobian.get(column, column) == 0
            ? "No labelled row informs coefficient '%s'. Label rows that have it, or merge its"
                    .formatted(name)
                + " category with another."
            : "Among the labelled rows, coefficient '%s' is collinear with the terms before it, or"
                    .formatted(name)
                + " the first category has no labelled row. Label more rows or drop the term.");
  }

  /** Returns the root of Σ wψ over labelled rows, or says why there is none. */
  public static double[] solve(Functional functional, Sample sample) {
    double[] start = functional.start(sample);
    SparseMatrix jacobian = Scores.jacobian(functional, start, sample);
    Optional<String> undetermined =
        jacobian.isFinite() ? undetermined(functional, jacobian) : Optional.empty();
    // A smoothed Jacobian may vanish at the start, so a functional's own solver goes first.
    Optional<double[]> own = functional.solve(sample, new double[start.length]);
    if (own.isPresent()) {
      undetermined = undetermined(functional, Scores.jacobian(functional, own.get(), sample));
    } else {
      requireStart(functional, sample, start, jacobian);
    }
    if (undetermined.isPresent()) {
      throw new InputException(undetermined.get());
    }
    return own.orElseGet(() -> solve(functional, Equation.of(functional, sample), sample, start));
  }

  /**
   * Returns a root of Σ wψ in all the directions that the labelled rows determine. It is an error
   * only if the search fails.
   */
  public static Root solveWherePossible(Functional functional, Sample sample) {
    double[] start = functional.start(sample);
    Optional<double[]> own = functional.solve(sample, new double[start.length]);
    if (own.isPresent()) {
      return new Root(own.get(), Inverse.units(Scores.jacobian(functional, own.get(), sample)));
    }
    return solveWherePossible(functional, Equation.of(functional, sample), sample, start);
  }

  /**
   * As {@link #solveWherePossible(Functional, Sample)}, for an equation whose scale a sample shows.
   */
  public static Root solveWherePossible(
      Functional functional, Equation equation, Sample sample, double[] start) {
    Newton newton = new Newton(equation, functional, start);
    if (functional.structure() == Functional.Structure.LINEAR) {
      return new Root(linear(equation, Inverse.of(newton.firstJacobian()), start), newton.units());
    }
    requireStart(functional, sample, start, newton.firstJacobian());
    double[] theta;
    try {
      theta = newton.solve(magnitudes(functional, sample, start), false);
    } catch (InputException failure) {
      Optional<String> cause =
          newton.firstJacobian().isFinite()
              ? undetermined(functional, newton.firstJacobian())
              : Optional.empty();
      throw cause.map(text -> new InputException(text, failure)).orElse(failure);
    }
    SparseMatrix jacobian = equation.jacobian().apply(theta);
    boolean faded =
        Inverse.of(jacobian, Vectors.scaled(Math.sqrt(FADED_MARGIN), newton.units())).isSingular();
    return new Root(
        theta, faded ? Vectors.scaled(FADED_MARGIN, newton.units()) : Inverse.units(jacobian));
  }

  /** Returns the root of Σ wψ + offset, searching from a nearby one. */
  public static double[] solve(Functional functional, Sample sample, double[] offset, Root near) {
    return functional
        .solve(sample, offset)
        .orElseGet(
            () -> solve(functional, Equation.of(functional, sample).plus(offset), sample, near));
  }

  /** Returns the root of an equation in the directions that a nearby root determines. */
  public static double[] solve(Functional functional, Equation equation, Sample sample, Root near) {
    boolean regular = !near.inverse(functional, sample).isSingular();
    return new Newton(equation, functional, near.theta(), Optional.of(near.units()))
        .solve(magnitudes(functional, sample, near.theta()), regular);
  }

  /** Returns the root of any equation of a functional, whose scale a labelled sample shows. */
  private static double[] solve(
      Functional functional, Equation equation, Sample sample, double[] start) {
    Newton newton = new Newton(equation, functional, start);
    if (functional.structure() == Functional.Structure.LINEAR) {
      return linear(equation, Inverse.of(newton.firstJacobian()), start);
    }
    return newton.solve(magnitudes(functional, sample, start), true);
  }

  /** Returns a usable θ from any labelled rows, even too few or separated ones. */
  public static double[] rough(Functional functional, Sample sample) {
    if (sample.size() == 0) {
      return new double[functional.coefficients().size()];
    }
    Equation equation = Equation.of(functional, sample);
    double[] start = functional.start(sample);
    if (functional.structure() == Functional.Structure.LINEAR) {
      return step(equation, Inverse.of(equation.jacobian().apply(start)), start);
    }
    if (functional.structure() == Functional.Structure.RESIDUAL && start.length > Newton.MANY) {
      // With this many coefficients some are nearly always separated, and an exact search is slow
      // to find that out.
      return shrunken(functional, equation, sample, start);
    }
    try {
      return solve(functional, sample);
    } catch (InputException noRoot) {
      if (NO_START.equals(noRoot.getMessage())) {
        throw noRoot;
      }
      return shrunken(functional, equation, sample, start);
    }
  }

  /** Blames the default start, and not the labels, if the Jacobian is of use elsewhere. */
  private static void requireStart(
      Functional functional, Sample sample, double[] start, SparseMatrix jacobian) {
    if (Newton.startsByDefault(functional, start) && !isRegular(jacobian)) {
      // Positive and increasing, as scales and the thresholds of an ordinal model must be.
      double[] elsewhere = new double[start.length];
      Arrays.setAll(elsewhere, j -> (j + 1.0) / (start.length + 1));
      if (isRegular(Scores.jacobian(functional, elsewhere, sample))) {
        throw new InputException(NO_START);
      }
    }
  }

  private static boolean isRegular(SparseMatrix jacobian) {
    return jacobian.isFinite() && !Inverse.of(jacobian).isSingular();
  }

  private static double[] shrunken(
      Functional functional, Equation equation, Sample sample, double[] start) {
    SparseMatrix slope = equation.jacobian().apply(start);
    Equation pull =
        new Equation(theta -> slope.times(Vectors.plus(theta, -1, start)), theta -> slope);
    try {
      return new Newton(
              equation.blend(Vectors.filled(start.length, SHRINKAGE), pull), functional, start)
          .solve(magnitudes(functional, sample, start), false, ROUGH);
    } catch (InputException noRoot) {
      return start;
    }
  }

  /** One step solves a linear equation; a second recovers what the normal equations round away. */
  private static double[] linear(Equation equation, Inverse inverse, double[] start) {
    return step(equation, inverse, step(equation, inverse, start));
  }

  private static double[] step(Equation equation, Inverse inverse, double[] theta) {
    return Vectors.plus(theta, -1, inverse.times(equation.value().apply(theta)));
  }

  private static double[] magnitudes(Functional functional, Sample sample, double[] theta) {
    double[][] sizes =
        Arrays.stream(Scores.of(functional, theta, sample))
            .map(Vectors::abs)
            .toArray(double[][]::new);
    return SlotIndex.of(functional, sample.covariates()).totals(sizes, sample.weights());
  }
}
