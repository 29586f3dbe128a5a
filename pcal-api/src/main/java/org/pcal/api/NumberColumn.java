package org.pcal.api;

import java.util.Arrays;

/** A column held as an array of doubles. */
record NumberColumn(double[] numbers) implements Column {
  @Override
  public int size() {
    return numbers.length;
  }

  @Override
  public boolean isNumeric() {
    return true;
  }

  @Override
  public String text(int row) {
    return isBlank(row) ? "" : Decimals.format(numbers[row]);
  }

  @Override
  public boolean isBlank(int row) {
    return Double.isNaN(numbers[row]);
  }

  @Override
  public Column select(int[] rows) {
    return new NumberColumn(Features.select(numbers, rows));
  }

  @Override
  public Column slice(int from, int to) {
    return new NumberColumn(Arrays.copyOfRange(numbers, from, to));
  }
}
