package org.pcal.io.internal.table;

import java.util.Optional;
import org.pcal.api.Column;

/**
 * A column of numbers that no model uses. Its text stays as the file has it, so that a worklist
 * shows 1,5 or None unchanged.
 *
 * @param written the cells as text
 * @param read the same cells as numbers
 */
record AsWritten(Column written, Column read) implements Column {
  @Override
  public int size() {
    return written.size();
  }

  @Override
  public boolean isNumeric() {
    return true;
  }

  @Override
  public String text(int row) {
    return written.text(row);
  }

  @Override
  public Optional<String> origin(int row) {
    return written.origin(row);
  }

  @Override
  public double[] numbers() {
    return read.numbers();
  }

  @Override
  public Column select(int[] rows) {
    return new AsWritten(written.select(rows), read.select(rows));
  }

  @Override
  public Column slice(int from, int to) {
    return new AsWritten(written.slice(from, to), read.slice(from, to));
  }
}
