package org.pcal.api;

import java.io.Serializable;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One immutable column of a {@link Table}: numbers or text, either of which may be blank. */
public interface Column extends Serializable {
  /** Returns a column of numbers, in which NaN is a blank. */
  static Column of(double... numbers) {
    return new NumberColumn(numbers);
  }

  /** Returns a column of text, in which null or the empty string is a blank. */
  static Column of(@Nullable String[] texts) {
    return new TextColumn(texts);
  }

  /** Returns the number of rows. */
  int size();

  /** Returns whether every cell that is not blank is a number. */
  boolean isNumeric();

  /** Returns a cell as text, empty for a blank. */
  String text(int row);

  /**
   * Returns all cells as numbers, NaN for a blank.
   *
   * @throws InputException quoting the first cell that is not a number
   */
  double[] numbers();

  /** Returns the given rows, in the given order. */
  Column select(int[] rows);

  /** Returns whether a cell is blank. */
  default boolean isBlank(int row) {
    return text(row).isEmpty();
  }

  /** Words where a cell came from, such as "line 7 of data.csv", if that is known. */
  default Optional<String> origin(int row) {
    return Optional.empty();
  }

  /** Returns the rows from {@code from} up to but not including {@code to}. */
  default Column slice(int from, int to) {
    return select(IntStream.range(from, to).toArray());
  }
}
