package org.pcal.spark;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.InputException;

/**
 * A column of text in one string, which is small to keep and quick to spill. If its cells are
 * numbers it keeps those too, so that no pass parses them again.
 *
 * @param joined the cells, one after another
 * @param starts where each cell starts, and the last ends
 * @param parsed the cells as numbers, if they all are
 * @param problem why they are not, or the empty string
 */
record PackedText(String joined, int[] starts, double @Nullable [] parsed, String problem)
    implements Column {
  static Column of(String[] texts) {
    int[] starts = new int[texts.length + 1];
    for (int row = 0; row < texts.length; row++) {
      starts[row + 1] = starts[row] + texts[row].length();
    }
    String joined = String.join("", texts);
    try {
      return new PackedText(joined, starts, Column.of(texts).numbers(), "");
    } catch (InputException e) {
      return new PackedText(joined, starts, null, String.valueOf(e.getMessage()));
    }
  }

  @Override
  public int size() {
    return starts.length - 1;
  }

  @Override
  public boolean isNumeric() {
    return parsed != null;
  }

  @Override
  public String text(int row) {
    return joined.substring(starts[row], starts[row + 1]);
  }

  @Override
  public boolean isBlank(int row) {
    return starts[row] == starts[row + 1];
  }

  @Override
  public double[] numbers() {
    if (parsed == null) {
      throw new InputException(problem);
    }
    return parsed;
  }

  @Override
  public Column select(int[] rows) {
    return Column.of(Arrays.stream(rows).mapToObj(this::text).toArray(String[]::new));
  }
}
