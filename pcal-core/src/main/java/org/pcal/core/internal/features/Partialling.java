package org.pcal.core.internal.features;

import java.util.ArrayList;
import java.util.List;
import org.pcal.eif.internal.data.Vectors;

/**
 * Partials the constant and some regressors out of columns, by weighted least squares. Regressing
 * residuals on residuals then leaves those regressors unpenalised (Frisch, Waugh and Lovell).
 */
final class Partialling {
  /** A regressor that keeps less than this share of its squares is a sum of the earlier ones. */
  private static final double COLLINEAR = 1e-16;

  private final double[] roots;

  /** An orthonormal basis of the regressors, each multiplied by the roots of the weights. */
  private final List<double[]> basis = new ArrayList<>();

  Partialling(double[] roots, List<double[]> regressors) {
    this.roots = roots;
    add(Vectors.filled(roots.length, 1));
    regressors.forEach(this::add);
  }

  void add(double[] regressor) {
    double[] weighted = Vectors.times(regressor, roots);
    double[] left = residuals(regressor);
    double squares = Vectors.dot(left, left);
    if (squares > COLLINEAR * Vectors.dot(weighted, weighted)) {
      basis.add(Vectors.scale(left, 1 / Math.sqrt(squares)));
    }
  }

  List<double[]> basis() {
    return basis;
  }

  /** Returns a column's residuals, each multiplied by the root of its row's weight. */
  double[] residuals(double[] column) {
    double[] left = Vectors.times(column, roots);
    for (double[] unit : basis) {
      Vectors.addTo(left, -Vectors.dot(left, unit), unit);
    }
    return left;
  }
}
