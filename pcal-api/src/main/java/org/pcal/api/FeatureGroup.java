package org.pcal.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Features of some rows that belong together, as a {@link Featurizer} makes them. */
public sealed interface FeatureGroup extends Serializable {
  /** Returns the group's name, for messages and learners. */
  String name();

  /**
   * Features that each mean something alone. They become {@link Features#columns()}.
   *
   * @param name the group's name
   * @param names one for each column
   * @param columns for each feature, a finite value for each row
   */
  record Dense(String name, List<String> names, double[][] columns) implements FeatureGroup {
    /** Checks that each column has a name. */
    public Dense {
      names = List.copyOf(names);
      if (names.size() != columns.length) {
        throw new IllegalArgumentException(
            "Group '%s' has %s columns but %s names."
                .formatted(name, columns.length, names.size()));
      }
    }

    /** Returns a group of one column. */
    public static Dense of(String name, double[] column) {
      return new Dense(name, List.of(name), new double[][] {column});
    }
  }

  /**
   * A category with too many values for an indicator each. It becomes one of {@link
   * Features#categories()}.
   *
   * @param name the group's name
   * @param codes each row's value as a code from 0, or −1 for none
   */
  record Codes(String name, int[] codes) implements FeatureGroup {}

  /**
   * Many features on one scale, such as words or an embedding, held row by row. They become one of
   * {@link Features#groups()}. Rows may share their arrays.
   *
   * @param name the group's name
   * @param width the number of features, at most {@link #MOST_FEATURES}
   * @param indices for each row its features that are not zero, from 0, distinct and in any order
   * @param values for each row those features' finite values
   */
  record Sparse(String name, int width, int[][] indices, float[][] values) implements FeatureGroup {
    /** The greatest width. Hash any further features into it. */
    public static final int MOST_FEATURES = 1 << 20;

    /** Checks the width, and that the indices and the values have the same rows. */
    public Sparse {
      if (width < 0 || width > MOST_FEATURES || indices.length != values.length) {
        throw new IllegalArgumentException(
            "Group '%s' has %s features, of %s at most, with indices for %s rows and values for %s."
                .formatted(name, width, MOST_FEATURES, indices.length, values.length));
      }
    }

    /** Returns the number of rows. */
    public int size() {
      return indices.length;
    }

    /** Returns the given rows, in the given order. */
    public Sparse select(int[] rows) {
      int[][] ownIndices = new int[rows.length][];
      float[][] ownValues = new float[rows.length][];
      Arrays.setAll(ownIndices, i -> indices[rows[i]]);
      Arrays.setAll(ownValues, i -> values[rows[i]]);
      return new Sparse(name, width, ownIndices, ownValues);
    }
  }
}
