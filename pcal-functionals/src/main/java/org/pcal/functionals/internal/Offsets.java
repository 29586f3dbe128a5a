package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.pcal.api.InputException;

/**
 * A bounded ψ cannot balance every offset: in a small category, the correction from predictions can
 * outweigh all its labels. The correction is then shrunk toward zero, where the labels stand alone
 * and there is always a solution.
 */
final class Offsets {
  private static final double[] SHARES = {1, 0.75, 0.5, 0.25, 0};

  private Offsets() {}

  /** Returns the solution under the largest share of the offset that has one. */
  static double[] solve(
      double[] offset, Function<double[], Optional<double[]>> solver, String target) {
    for (double share : SHARES) {
      Optional<double[]> theta = solver.apply(Arrays.stream(offset).map(o -> share * o).toArray());
      if (theta.isPresent()) {
        return theta.get();
      }
    }
    throw new InputException(
        "The solver of %s did not converge. Rescale the covariates, or drop nearly collinear ones."
            .formatted(target));
  }
}
