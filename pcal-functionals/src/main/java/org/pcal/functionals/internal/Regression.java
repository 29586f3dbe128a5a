package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.InputException;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/** A regression whose estimating function is ψ = x·r(y, η), with η = xᵀθ. */
abstract class Regression implements SparseFunctional {
  final Terms terms;

  Regression(Terms terms) {
    this.terms = terms;
  }

  /** Returns r(y, η). */
  abstract double residual(double y, double eta);

  /**
   * Returns −∂r/∂η for every row as a new array, or an estimate of its expectation where r is not
   * smooth.
   */
  abstract double[] slopes(double[] theta, Sample sample);

  @Override
  public final List<String> coefficients() {
    return terms.names();
  }

  @Override
  public final boolean takesOffset() {
    return true;
  }

  @Override
  public final List<Slot> slots() {
    return terms.slots();
  }

  @Override
  public final double[][] slotScores(double[] theta, Sample sample) {
    return terms.scaled(sample, residuals(theta, sample));
  }

  @Override
  public final void jacobian(double[] theta, Sample sample, Entries into) {
    double[] slopes = slopes(theta, sample);
    terms.subtractGram(sample, Columns.multiply(sample.weights(), slopes, slopes), into);
  }

  /** Returns a least-squares fit, from which a robust one can start. */
  final double[] leastSquares(Sample sample) {
    Sample full = terms.unpack(sample);
    return Columns.roughFit(full.covariates(), full.weights(), full.outcomes()[0]);
  }

  /** Returns y − η for every row. */
  final double[] errors(double[] theta, Sample sample) {
    double[] values = terms.times(theta, sample);
    Arrays.setAll(values, i -> sample.outcomes()[0][i] - values[i]);
    return values;
  }

  /** Returns r(y, η) for every row. */
  final double[] residuals(double[] theta, Sample sample) {
    double[] values = terms.times(theta, sample);
    double[] y = sample.outcomes()[0];
    for (int i = 0; i < values.length; i++) {
      values[i] = residual(y[i], values[i]);
    }
    return values;
  }

  /**
   * Returns the error that a solver of its own found no root. The engine may then shrink the
   * offset.
   */
  static InputException unsolved(String target) {
    return new InputException(
        "The solver of %s did not converge. Rescale the covariates, or drop nearly collinear ones."
            .formatted(target));
  }
}
