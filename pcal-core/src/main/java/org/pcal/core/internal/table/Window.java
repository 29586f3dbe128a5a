package org.pcal.core.internal.table;

import java.util.Arrays;
import java.util.Optional;
import org.pcal.api.Column;

/** A range of another column's rows, which costs nothing until it is read. */
record Window(Column whole, int from, int to) implements Column {
  @Override
  public int size() {
    return to - from;
  }

  @Override
  public boolean isNumeric() {
    return whole.slice(from, to).isNumeric();
  }

  @Override
  public String text(int row) {
    return whole.text(from + row);
  }

  @Override
  public boolean isBlank(int row) {
    return whole.isBlank(from + row);
  }

  @Override
  public Optional<String> origin(int row) {
    return whole.origin(from + row);
  }

  @Override
  public double[] numbers() {
    return whole.slice(from, to).numbers();
  }

  @Override
  public Column select(int[] rows) {
    int[] shifted = new int[rows.length];
    Arrays.setAll(shifted, i -> from + rows[i]);
    return whole.select(shifted);
  }
}
