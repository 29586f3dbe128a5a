package org.pcal.api;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column held as an array of strings. */
final class TextColumn implements Column {
  private final @Nullable String[] texts;

  TextColumn(@Nullable String[] texts) {
    this.texts = texts;
  }

  @Override
  public int size() {
    return texts.length;
  }

  @Override
  public boolean isNumeric() {
    return IntStream.range(0, size())
        .allMatch(row -> isBlank(row) || Decimals.parse(text(row)).isPresent());
  }

  @Override
  public String text(int row) {
    return Objects.requireNonNullElse(texts[row], "");
  }

  @Override
  public double[] numbers() {
    double[] numbers = new double[size()];
    for (int row = 0; row < numbers.length; row++) {
      String text = text(row);
      numbers[row] =
          text.isEmpty()
              ? Double.NaN
              : Decimals.parse(text)
                  .orElseThrow(() -> new InputException("'" + text + "' is not a number"));
    }
    return numbers;
  }

  @Override
  public Column select(int[] rows) {
    @Nullable String[] selected = new String[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = texts[rows[i]];
    }
    return new TextColumn(selected);
  }
}
