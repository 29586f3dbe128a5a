package org.pcal.api;

import java.util.Arrays;
import java.util.List;

/**
 * An estimand in which each row touches few of the coefficients. Its cost then grows with the rows,
 * and not with rows times coefficients.
 *
 * <p>Its {@link Sample#covariates()} are packed: a column of values for each of {@link
 * Context#covariateSlots()}, then a column of codes for each of those slots that is not fixed, then
 * the {@link #factors()}. {@link Context#packedCovariates()} is the position of the first factor.
 * Unless the formula has a category of many levels, that is the same as for any functional.
 */
public interface SparseFunctional extends Functional {
  /** Returns the slots of ψ. Two of them may name the same coefficient, and then add up. */
  List<Slot> slots();

  /** Returns ψ for every row, unweighted, as one new column a slot, which the caller may change. */
  double[][] slotScores(double[] theta, Sample sample);

  /** Adds up J[a][b] = Σ wᵢ ∂ψₐ/∂θ_b. Entries that are never added to are zero. */
  void jacobian(double[] theta, Sample sample, Entries into);

  /** The entries of a matrix that is being summed. */
  @FunctionalInterface
  interface Entries {
    /** Adds to one entry, unless its row or its column is {@link Slot#NONE}. */
    void add(int row, int column, double value);
  }

  @Override
  default void score(double[] theta, double[] x, double[] y, double[] out) {
    double[][] scores = scores(theta, new Sample(asColumns(x), asColumns(y), new double[] {1}));
    Arrays.setAll(out, j -> scores[j][0]);
  }

  @Override
  default double[][] scores(double[] theta, Sample sample) {
    double[][] values = slotScores(theta, sample);
    double[][] scores = new double[theta.length][sample.size()];
    List<Slot> slots = slots();
    for (int s = 0; s < values.length; s++) {
      Slot slot = slots.get(s);
      for (int i = 0; i < sample.size(); i++) {
        int coefficient = slot.coefficient(sample.covariates(), i);
        if (coefficient != Slot.NONE) {
          scores[coefficient][i] += values[s][i];
        }
      }
    }
    return scores;
  }

  @Override
  default double[][] jacobian(double[] theta, Sample sample) {
    double[][] jacobian = new double[theta.length][theta.length];
    jacobian(
        theta,
        sample,
        (row, column, value) -> {
          if (row != Slot.NONE && column != Slot.NONE) {
            jacobian[row][column] += value;
          }
        });
    return jacobian;
  }

  private static double[][] asColumns(double[] row) {
    return Arrays.stream(row).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }
}
