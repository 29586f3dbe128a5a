package org.pcal.features.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Featurizer;
import org.pcal.api.InputException;
import org.pcal.api.Table;

/**
 * A list of numbers in each cell. Each position is standardised, and a blank stands at the mean. A
 * short list gives a column for each position, and a long one a group that is held row by row.
 */
record VectorFeaturizer(String column) implements Featurizer {
  private static final int MOST_COLUMNS = 32;

  /** This many lists give the means and deviations well enough. */
  private static final int SCALING_ROWS = 1000;

  /** A number counts as at most this many deviations from the mean, lest one row rule a fit. */
  private static final double FARTHEST = 100;

  @Override
  public List<String> inputs() {
    return List.of(column);
  }

  @Override
  public Encoding fit(Table sample) {
    Column cells = sample.column(column);
    List<double[]> lists = new ArrayList<>();
    for (int row = 0; row < cells.size() && lists.size() < SCALING_ROWS; row++) {
      double[] list = NumberLists.read(column, cells, row);
      if (list.length > 0) {
        lists.add(list);
      }
    }
    if (lists.isEmpty()) {
      throw new InputException(
          "Column '%s' holds no list of numbers. Leave it out of the features.".formatted(column));
    }
    // The median length, so that an error names the odd cell and not a usual one.
    int length = lists.stream().mapToInt(list -> list.length).sorted().toArray()[lists.size() / 2];
    lists.removeIf(list -> list.length != length);
    double[] means = new double[length];
    double[] scales = new double[length];
    for (int j = 0; j < length; j++) {
      int count = 0;
      double squares = 0;
      for (double[] list : lists) {
        if (!Double.isNaN(list[j])) {
          // Welford's update, which a large common offset does not spoil.
          double step = list[j] - means[j];
          means[j] += step / ++count;
          squares += step * (list[j] - means[j]);
        }
      }
      scales[j] = squares > 0 ? Math.sqrt(count / squares) : 1;
    }
    return new Standardised(column, means, scales);
  }

  private record Standardised(String column, double[] means, double[] scales) implements Encoding {
    @Override
    public List<FeatureGroup> encode(Table rows) {
      Column cells = rows.column(column);
      float[][] values = new float[cells.size()][];
      Arrays.setAll(values, row -> standardised(cells, row));
      String name = "vector(" + column + ")";
      if (means.length > MOST_COLUMNS) {
        int[][] indices = new int[values.length][];
        Arrays.fill(indices, IntStream.range(0, means.length).toArray());
        return List.of(new FeatureGroup.Sparse(name, means.length, indices, values));
      }
      double[][] columns = new double[means.length][];
      Arrays.setAll(columns, j -> Arrays.stream(values).mapToDouble(row -> row[j]).toArray());
      List<String> names =
          IntStream.range(0, means.length).mapToObj(j -> column + "." + j).toList();
      return List.of(new FeatureGroup.Dense(name, names, columns));
    }

    private float[] standardised(Column cells, int row) {
      double[] list = NumberLists.read(column, cells, row);
      if (list.length != 0 && list.length != means.length) {
        throw NumberLists.fault(
            column,
            cells,
            row,
            "has %s where most have %s".formatted(list.length, means.length),
            "Give all lists one length, or leave that cell blank.");
      }
      float[] values = new float[means.length];
      for (int j = 0; j < list.length; j++) {
        double z = (list[j] - means[j]) * scales[j];
        values[j] = Double.isNaN(z) ? 0 : (float) Math.max(-FARTHEST, Math.min(FARTHEST, z));
      }
      return values;
    }
  }
}
