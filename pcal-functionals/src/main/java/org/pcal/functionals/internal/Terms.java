package org.pcal.functionals.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.Context;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/**
 * A regression's model matrix, in the packed form that a {@link SparseFunctional} gets.
 *
 * @param names the columns' names
 * @param slots for each column of values, the coefficient that it multiplies
 */
record Terms(List<String> names, List<Slot> slots) implements Serializable {
  static Terms of(Context context) {
    return new Terms(List.copyOf(context.covariates()), List.copyOf(context.covariateSlots()));
  }

  /** Returns whether some category is packed. */
  boolean isPacked() {
    return !slots.stream().allMatch(Slot::isFixed);
  }

  /** Returns Xθ. */
  double[] times(double[] theta, Sample sample) {
    double[][] x = sample.covariates();
    double[] sum = new double[sample.size()];
    for (int s = 0; s < slots.size(); s++) {
      Slot slot = slots.get(s);
      double[] values = x[s];
      if (slot.isFixed()) {
        double coefficient = theta[slot.coefficients()[0]];
        for (int i = 0; i < sum.length; i++) {
          sum[i] += coefficient * values[i];
        }
      } else {
        for (int i = 0; i < sum.length; i++) {
          int j = slot.coefficient(x, i);
          sum[i] += j == Slot.NONE ? 0 : theta[j] * values[i];
        }
      }
    }
    return sum;
  }

  /** Returns each slot's values times one number for each row. */
  double[][] scaled(Sample sample, double[] factors) {
    double[][] products = new double[slots.size()][];
    Arrays.setAll(products, s -> Columns.product(sample.covariates()[s], factors));
    return products;
  }

  /** Adds −Xᵀ diag(weights) X. */
  void subtractGram(Sample sample, double[] weights, SparseFunctional.Entries from) {
    double[][] x = sample.covariates();
    double[][] weighted = scaled(sample, weights);
    for (int s = 0; s < slots.size(); s++) {
      for (int t = 0; t <= s; t++) {
        Slot one = slots.get(s);
        Slot other = slots.get(t);
        boolean fixed = one.isFixed() && other.isFixed();
        for (int i = 0; i < (fixed ? 1 : weights.length); i++) {
          double product = fixed ? Columns.dot(weighted[s], x[t]) : weighted[s][i] * x[t][i];
          from.add(one.coefficient(x, i), other.coefficient(x, i), -product);
          if (t < s) {
            from.add(other.coefficient(x, i), one.coefficient(x, i), -product);
          }
        }
      }
    }
  }

  /** Returns a sample with a column for every coefficient, for solvers that need them in full. */
  Sample unpack(Sample sample) {
    if (!isPacked()) {
      return sample;
    }
    double[][] x = new double[names.size()][sample.size()];
    for (int s = 0; s < slots.size(); s++) {
      for (int i = 0; i < sample.size(); i++) {
        int j = slots.get(s).coefficient(sample.covariates(), i);
        if (j != Slot.NONE) {
          x[j][i] = sample.covariates()[s][i];
        }
      }
    }
    return new Sample(x, sample.outcomes(), sample.weights());
  }
}
