package org.pcal.api;

import java.io.Serializable;

/**
 * A place for one value in each row, and the coefficient to which that value belongs. Few slots can
 * stand for thousands of coefficients, as one group's code stands for a column of zeros and ones
 * for every group.
 *
 * @param column the position among {@link Sample#covariates()} of a column of codes from 0, or −1
 *     if the coefficient is the same in every row
 * @param coefficients the position in θ for each code, or {@link #NONE}
 */
public record Slot(int column, int[] coefficients) implements Serializable {
  /** Stands for no coefficient, as for a reference category. The row's value is then ignored. */
  public static final int NONE = -1;

  /** Returns a slot that belongs to one coefficient in every row. */
  public static Slot of(int coefficient) {
    return new Slot(-1, new int[] {coefficient});
  }

  /** Returns whether the coefficient is the same in every row. */
  public boolean isFixed() {
    return column < 0;
  }

  /** Returns one row's coefficient, or {@link #NONE}. */
  public int coefficient(double[][] covariates, int row) {
    return coefficients[column < 0 ? 0 : (int) covariates[column][row]];
  }
}
