package org.pcal.core.internal.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.InputException;
import org.pcal.core.Coefficient;
import org.pcal.core.internal.text.Expression;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.infer.Fit;

/** Extends the coefficients' covariance to some contrasts, by the delta method. */
public final class ContrastCovariance {
  /**
   * A contrast's name is taken to be its expression if the two have the same value to this relative
   * error.
   */
  private static final double SAME_VALUE = 1e-9;

  private ContrastCovariance() {}

  /**
   * Returns the covariance of the coefficients and then the contrasts, with their own variances.
   */
  public static double[][] of(
      Fit fit, List<String> names, List<String> references, List<Coefficient> contrasts) {
    double[][] own = fit.covariance();
    int size = own.length + contrasts.size();
    double[][] all = new double[size][];
    Arrays.setAll(all, a -> a < own.length ? Arrays.copyOf(own[a], size) : new double[size]);
    double[] theta = fit.theta();
    for (int a = own.length; a < size; a++) {
      Coefficient contrast = contrasts.get(a - own.length);
      double[] row = all[a];
      SparseVector gradient = gradient(contrast, names, references, theta).orElse(null);
      for (int b = 0; b < a; b++) {
        row[b] = gradient == null ? Double.NaN : gradient.dot(all[b]);
      }
      // A contrast's standard error has small-sample corrections of its own.
      double plain = gradient == null ? Double.NaN : gradient.dot(row);
      double scale = contrast.stdError() * (plain == 0 ? 0 : 1 / Math.sqrt(plain));
      for (int b = 0; b < a; b++) {
        row[b] *= scale;
        all[b][a] = row[b];
      }
      row[a] = contrast.stdError() * contrast.stdError();
    }
    return all;
  }

  private static Optional<SparseVector> gradient(
      Coefficient contrast, List<String> names, List<String> references, double[] theta) {
    try {
      Expression.Value value = Expression.parse(contrast.name(), names, references).at(theta);
      // A function's name may read as another expression.
      return Math.abs(value.value() - contrast.estimate()) <= SAME_VALUE * Math.abs(value.value())
          ? Optional.of(SparseVector.of(value.gradient()))
          : Optional.empty();
    } catch (InputException noExpression) {
      return Optional.empty();
    }
  }
}
