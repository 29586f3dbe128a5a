package org.pcal.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a learner or a policy sees of some rows. Most need only the columns.
 *
 * @param size the number of rows
 * @param columns one array of that many finite numbers for each feature; there may be none
 * @param categories one array of that length for each category that has too many values for an
 *     indicator each: the row's value as a code from 0, or −1 for none. A learner may ignore them,
 *     since PCAL adds a shrunken effect for each code to whatever it predicts
 * @param names one for each column, or none where the columns have no names
 * @param groups words, embeddings and the like. A learner may ignore them, since PCAL puts what
 *     they predict among the columns
 * @param cells the rows' free columns as the table has them, for a learner that {@linkplain
 *     Learner#readsCells asks}; otherwise a table without columns
 */
public record Features(
    int size,
    double[][] columns,
    int[][] categories,
    List<String> names,
    List<FeatureGroup.Sparse> groups,
    Table cells)
    implements Serializable {
  /** Checks the columns' lengths. */
  public Features {
    for (double[] column : columns) {
      requireLength(column.length, size);
    }
    for (int[] codes : categories) {
      requireLength(codes.length, size);
    }
    for (FeatureGroup.Sparse group : groups) {
      requireLength(group.size(), size);
    }
    if (!names.isEmpty() && names.size() != columns.length) {
      throw new IllegalArgumentException(
          "There are " + columns.length + " features, but " + names.size() + " names.");
    }
  }

  /**
   * Creates features without names, groups or cells.
   *
   * @param size the number of rows
   * @param columns one array of that length for each feature
   * @param categories one array of that length for each category
   */
  public Features(int size, double[][] columns, int[][] categories) {
    this(size, columns, categories, List.of(), List.of(), Table.empty());
  }

  /**
   * Creates features that are only columns.
   *
   * @param size the number of rows
   * @param columns one array of that length for each feature
   */
  public Features(int size, double[][] columns) {
    this(size, columns, new int[0][]);
  }

  private static void requireLength(int length, int size) {
    if (length != size) {
      throw new IllegalArgumentException(
          "A feature has " + length + " rows, but " + size + " were expected.");
    }
  }

  /** Returns the number of columns. */
  public int width() {
    return columns.length;
  }

  /** Returns these features followed by more of the same rows. */
  public Features plus(List<? extends FeatureGroup> more) {
    List<double[]> allColumns = new ArrayList<>(Arrays.asList(columns));
    List<int[]> allCategories = new ArrayList<>(Arrays.asList(categories));
    List<String> allNames = new ArrayList<>(names);
    List<FeatureGroup.Sparse> allGroups = new ArrayList<>(groups);
    for (FeatureGroup group : more) {
      if (group instanceof FeatureGroup.Dense dense) {
        allColumns.addAll(Arrays.asList(dense.columns()));
        allNames.addAll(dense.names());
      } else if (group instanceof FeatureGroup.Codes category) {
        allCategories.add(category.codes());
      } else {
        allGroups.add((FeatureGroup.Sparse) group);
      }
    }
    return new Features(
        size,
        allColumns.toArray(double[][]::new),
        allCategories.toArray(int[][]::new),
        names.size() == width() ? List.copyOf(allNames) : List.of(),
        List.copyOf(allGroups),
        cells);
  }

  /** Returns the given rows, in the given order. */
  public Features select(int[] rows) {
    double[][] selected = new double[columns.length][];
    Arrays.setAll(selected, j -> select(columns[j], rows));
    int[][] codes = new int[categories.length][rows.length];
    for (int c = 0; c < codes.length; c++) {
      for (int i = 0; i < rows.length; i++) {
        codes[c][i] = categories[c][rows[i]];
      }
    }
    return new Features(
        rows.length,
        selected,
        codes,
        names,
        groups.isEmpty() ? groups : groups.stream().map(group -> group.select(rows)).toList(),
        cells.size() == 0 ? cells : cells.select(rows));
  }

  static double[] select(double[] column, int[] rows) {
    double[] selected = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = column[rows[i]];
    }
    return selected;
  }
}
