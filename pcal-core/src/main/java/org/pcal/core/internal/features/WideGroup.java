package org.pcal.core.internal.features;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Features;
import org.pcal.eif.internal.data.Vectors;

/** A part of some features that is too wide to give to a learner, seen as a matrix on one scale. */
interface WideGroup extends Serializable {
  /** Returns the group's features of any rows. */
  FeatureGroup.Sparse rows(Features features);

  /** Returns one of its features as a column of its own. Equal features give equal objects. */
  default Reduction.Derived feature(int index) {
    return new Entry(this, index);
  }

  /**
   * Returns some columns as a group and, unless all are indicators, their distances from their
   * means as another. That one shows a U-shaped effect, which has no slope.
   */
  static List<WideGroup> ofColumns(Features features, int[] positions) {
    double[] means = new double[positions.length];
    double[] scales = new double[positions.length];
    boolean[] curved = new boolean[positions.length];
    for (int j = 0; j < positions.length; j++) {
      double[] column = features.columns()[positions[j]];
      double low = Arrays.stream(column).min().orElse(0);
      double high = Arrays.stream(column).max().orElse(0);
      double mean = Vectors.sum(column) / column.length;
      double squares = 0;
      for (double value : column) {
        squares += (value - mean) * (value - mean);
      }
      curved[j] = distinctValues(column) > 2;
      means[j] = mean;
      // An indicator is not standardised, so that a rare one is shrunk more than a common one.
      double spread = curved[j] ? Math.sqrt(squares / column.length) : (high - low) / 2;
      scales[j] = spread > 0 ? 1 / spread : 0;
    }
    WideGroup straight = new Standardised(positions, means, scales, false);
    int[] bent = Vectors.where(curved.length, j -> curved[j]);
    return bent.length == 0
        ? List.of(straight)
        : List.of(
            straight,
            new Standardised(
                Vectors.select(positions, bent),
                Vectors.select(means, bent),
                Vectors.select(scales, bent),
                true));
  }

  /** Counts a column's distinct values, up to three. */
  static int distinctValues(double[] column) {
    int count = Math.min(1, column.length);
    double second = 0;
    for (int i = 1; i < column.length && count < 3; i++) {
      if (column[i] != column[0] && (count == 1 || column[i] != second)) {
        second = column[i];
        count++;
      }
    }
    return count;
  }

  /** One of {@link Features#groups()}. */
  record Given(int position) implements WideGroup {
    @Override
    public FeatureGroup.Sparse rows(Features features) {
      return features.groups().get(position);
    }
  }

  /** The indicators of one of {@link Features#categories()}, for the codes below a count. */
  record Category(int position, int count) implements WideGroup {
    @Override
    public FeatureGroup.Sparse rows(Features features) {
      int[] codes = features.categories()[position];
      int[][] indices = new int[codes.length][];
      float[][] values = new float[codes.length][];
      Arrays.setAll(
          indices, i -> codes[i] >= 0 && codes[i] < count ? new int[] {codes[i]} : new int[0]);
      Arrays.setAll(values, i -> indices[i].length > 0 ? new float[] {1} : new float[0]);
      return new FeatureGroup.Sparse("category " + position, count, indices, values);
    }
  }

  /** Some columns' z-scores or, if folded, their absolute values. */
  record Standardised(int[] positions, double[] means, double[] scales, boolean folded)
      implements WideGroup {
    /** A value counts as at most this many deviations from the mean, lest one row rule a score. */
    private static final double FARTHEST = 6;

    /** About the mean of |z|. Taking it off leaves the ridge a better conditioned problem. */
    private static final double MEAN_DISTANCE = 0.8;

    @Override
    public FeatureGroup.Sparse rows(Features features) {
      float[][] values = new float[features.size()][positions.length];
      for (int j = 0; j < positions.length; j++) {
        double[] column = features.columns()[positions[j]];
        for (int i = 0; i < column.length; i++) {
          double z = (column[i] - means[j]) * scales[j];
          double distance = Math.abs(z) < FARTHEST ? Math.abs(z) : FARTHEST;
          values[i][j] = (float) (folded ? distance - MEAN_DISTANCE : Math.copySign(distance, z));
        }
      }
      int[][] indices = new int[values.length][];
      Arrays.fill(indices, Vectors.indices(positions.length));
      String name = features.names().get(positions[0]) + " and " + (positions.length - 1) + " more";
      return new FeatureGroup.Sparse(
          folded ? name + ", folded" : name, positions.length, indices, values);
    }

    /** The learner gets the column as it is, and finds its shape. */
    @Override
    public Reduction.Derived feature(int index) {
      return new Original(positions[index]);
    }
  }

  /** One of {@link Features#columns()}. */
  record Original(int position) implements Reduction.Derived {
    @Override
    public FeatureGroup.Dense of(Features features) {
      return FeatureGroup.Dense.of(features.names().get(position), features.columns()[position]);
    }
  }

  /** One feature of a group. */
  record Entry(WideGroup group, int index) implements Reduction.Derived {
    @Override
    public FeatureGroup.Dense of(Features features) {
      FeatureGroup.Sparse rows = group.rows(features);
      return FeatureGroup.Dense.of(
          rows.name() + "[" + index + "]", SparseProducts.column(rows, index));
    }
  }
}
