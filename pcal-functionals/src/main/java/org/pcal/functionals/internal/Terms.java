package org.pcal.functionals.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.Context;
import org.pcal.api.InputException;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/**
 * A regression's model matrix, in the packed form that a {@link SparseFunctional} gets.
 *
 * @param names the columns' names
 * @param slots for each column of values, the coefficient that it multiplies
 * @param first the position of the first slot's values among the covariates
 * @param hasOffset whether the last covariate is added to Xθ
 */
record Terms(List<String> names, List<Slot> slots, int first, boolean hasOffset)
    implements Serializable {
  /** A solver that needs full columns takes a time that grows with their cube. */
  private static final int MOST_UNPACKED = 1000;

  /** It holds them twice while it works. */
  private static final double COPIES = 2;

  /** The name of a formula's constant term. */
  static final String INTERCEPT = "(Intercept)";

  static Terms of(Context context) {
    return new Terms(
        List.copyOf(context.covariates()),
        List.copyOf(context.covariateSlots()),
        0,
        context.hasOffset());
  }

  /** Returns these terms less the intercept, if they have one. */
  Terms withoutIntercept() {
    if (names.isEmpty() || !names.get(0).equals(INTERCEPT)) {
      return this;
    }
    return new Terms(
        List.copyOf(names.subList(1, names.size())),
        slots.stream().skip(1).map(slot -> shifted(slot, -1)).toList(),
        first + 1,
        hasOffset);
  }

  /** Returns a slot whose coefficients stand some places later in θ. */
  static Slot shifted(Slot slot, int places) {
    return new Slot(
        slot.column(),
        Arrays.stream(slot.coefficients()).map(j -> j == Slot.NONE ? j : j + places).toArray());
  }

  /** Returns whether some category is packed. */
  boolean isPacked() {
    return !slots.stream().allMatch(Slot::isFixed);
  }

  /** Returns the formula's offset, or zeros, as a new array. */
  double[] offset(Sample sample) {
    double[][] x = sample.covariates();
    return hasOffset ? x[x.length - 1].clone() : new double[sample.size()];
  }

  /** Returns Xθ plus the offset. */
  double[] times(double[] theta, Sample sample) {
    double[][] x = sample.covariates();
    double[] sum = offset(sample);
    for (int s = 0; s < slots.size(); s++) {
      Slot slot = slots.get(s);
      double[] values = x[first + s];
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

  /**
   * Returns each slot's values times one number for each row. The last column takes the factors'
   * own array.
   */
  double[][] scaled(Sample sample, double[] factors) {
    double[][] products = new double[slots.size()][];
    for (int s = 0; s < products.length; s++) {
      products[s] =
          Columns.multiply(
              sample.covariates()[first + s],
              factors,
              s + 1 < products.length ? new double[factors.length] : factors);
    }
    return products;
  }

  /** Adds −Xᵀ diag(weights) X. */
  void subtractGram(Sample sample, double[] weights, SparseFunctional.Entries from) {
    double[][] x = sample.covariates();
    subtractProducts(slots, Arrays.copyOfRange(x, first, first + slots.size()), weights, x, from);
  }

  /**
   * Adds −Xᵀ diag(weights) X, given each slot's values and the covariates that hold their codes.
   */
  static void subtractProducts(
      List<Slot> slots,
      double[][] values,
      double[] weights,
      double[][] x,
      SparseFunctional.Entries from) {
    double[] weighted = new double[weights.length];
    for (int s = 0; s < slots.size(); s++) {
      Columns.multiply(values[s], weights, weighted);
      for (int t = 0; t <= s; t++) {
        Slot one = slots.get(s);
        Slot other = slots.get(t);
        boolean fixed = one.isFixed() && other.isFixed();
        for (int i = 0; i < (fixed ? 1 : weighted.length); i++) {
          double product = fixed ? Columns.dot(weighted, values[t]) : weighted[i] * values[t][i];
          from.add(one.coefficient(x, i), other.coefficient(x, i), -product);
          if (t < s) {
            from.add(other.coefficient(x, i), one.coefficient(x, i), -product);
          }
        }
      }
    }
  }

  /**
   * Returns a sample with a column for every coefficient, for solvers that need them in full. Any
   * offset is taken off the outcome.
   */
  Sample unpack(Sample sample) {
    if (!isPacked() && !hasOffset) {
      return sample;
    }
    if (names.size() > MOST_UNPACKED
        || COPIES * Double.BYTES * names.size() * sample.size()
            > (double) Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "This target holds every column in full, so %s columns of %s labelled rows are too many: the limit is %s columns, and the memory that Java has (JAVA_OPTS=-Xmx). Merge categories, or use ols."
              .formatted(names.size(), sample.size(), MOST_UNPACKED));
    }
    double[][] x = new double[names.size()][sample.size()];
    for (int s = 0; s < slots.size(); s++) {
      for (int i = 0; i < sample.size(); i++) {
        int j = slots.get(s).coefficient(sample.covariates(), i);
        if (j != Slot.NONE) {
          x[j][i] = sample.covariates()[first + s][i];
        }
      }
    }
    double[] y = offset(sample);
    Arrays.setAll(y, i -> sample.outcomes()[0][i] - y[i]);
    return new Sample(x, new double[][] {y}, sample.weights());
  }
}
