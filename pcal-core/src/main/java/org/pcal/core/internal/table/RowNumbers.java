package org.pcal.core.internal.table;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcal.api.Column;

/** The numbers from 1, as the ids of a table that has none. */
record RowNumbers(int size) implements Column {
  @Override
  public boolean isNumeric() {
    return true;
  }

  @Override
  public String text(int row) {
    return Integer.toString(row + 1);
  }

  @Override
  public double[] numbers() {
    return IntStream.rangeClosed(1, size).asDoubleStream().toArray();
  }

  @Override
  public Column select(int[] rows) {
    return Column.of(Arrays.stream(rows).mapToDouble(row -> row + 1).toArray());
  }
}
