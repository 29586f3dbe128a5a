package org.pcal.io.internal.join;

import java.util.Arrays;
import java.util.Optional;
import org.pcal.api.Column;

/**
 * A column of a joined file, as the table's rows see it.
 *
 * @param values the file's cells
 * @param positions for each row of the table, its cell, or −1 for a blank
 * @param file the file's name
 */
record JoinedColumn(Column values, int[] positions, String file) implements Column {
  @Override
  public int size() {
    return positions.length;
  }

  @Override
  public boolean isNumeric() {
    return present().isNumeric();
  }

  @Override
  public String text(int row) {
    return positions[row] < 0 ? "" : values.text(positions[row]);
  }

  @Override
  public Optional<String> origin(int row) {
    return positions[row] < 0
        ? Optional.of("a row whose key " + file + " lacks")
        : values.origin(positions[row]);
  }

  @Override
  public double[] numbers() {
    double[] present = present().numbers();
    double[] numbers = new double[positions.length];
    for (int row = 0, next = 0; row < numbers.length; row++) {
      numbers[row] = positions[row] < 0 ? Double.NaN : present[next++];
    }
    return numbers;
  }

  @Override
  public Column select(int[] rows) {
    return new JoinedColumn(values, Arrays.stream(rows).map(row -> positions[row]).toArray(), file);
  }

  private Column present() {
    return values.select(Arrays.stream(positions).filter(at -> at >= 0).toArray());
  }
}
