package org.pcal.core.internal.features;

import java.util.Arrays;
import org.pcal.api.FeatureGroup;

/** Products of a group's matrix X, whose rows are the table's, with vectors. */
final class SparseProducts {
  private SparseProducts() {}

  /** Returns Xb. */
  static double[] times(FeatureGroup.Sparse x, double[] b) {
    double[] product = new double[x.size()];
    for (int i = 0; i < product.length; i++) {
      int[] indices = x.indices()[i];
      float[] values = x.values()[i];
      double sum = 0;
      for (int k = 0; k < indices.length; k++) {
        sum += values[k] * b[indices[k]];
      }
      product[i] = sum;
    }
    return product;
  }

  /** Writes Xᵀv into an array of the group's width, and returns that. */
  static double[] transposeTimes(FeatureGroup.Sparse x, double[] v, double[] into) {
    Arrays.fill(into, 0);
    for (int i = 0; i < v.length; i++) {
      int[] indices = x.indices()[i];
      float[] values = x.values()[i];
      for (int k = 0; k < indices.length; k++) {
        into[indices[k]] += values[k] * v[i];
      }
    }
    return into;
  }

  /** Returns Σᵢ wᵢ xᵢⱼ² for each feature j. */
  static double[] squares(FeatureGroup.Sparse x, double[] w) {
    double[] sums = new double[x.width()];
    for (int i = 0; i < w.length; i++) {
      int[] indices = x.indices()[i];
      float[] values = x.values()[i];
      for (int k = 0; k < indices.length; k++) {
        sums[indices[k]] += w[i] * values[k] * values[k];
      }
    }
    return sums;
  }

  /** Returns one feature of every row. */
  static double[] column(FeatureGroup.Sparse x, int feature) {
    double[] column = new double[x.size()];
    for (int i = 0; i < column.length; i++) {
      int[] indices = x.indices()[i];
      for (int k = 0; k < indices.length; k++) {
        column[i] += indices[k] == feature ? x.values()[i][k] : 0;
      }
    }
    return column;
  }
}
