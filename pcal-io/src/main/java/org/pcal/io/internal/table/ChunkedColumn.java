package org.pcal.io.internal.table;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.InputException;

/** A column read from a file. A slice shares its chunks. */
final class ChunkedColumn implements Column {
  private final Chunk[] chunks;
  private final int offset;
  private final int size;
  private final boolean numeric;
  private final @Nullable String problem;
  private final @Nullable Origin origin;

  /** The row of the file at which the first chunk starts. */
  private final int firstRow;

  private ChunkedColumn(
      Chunk[] chunks,
      int offset,
      int size,
      boolean numeric,
      @Nullable String problem,
      @Nullable Origin origin,
      int firstRow) {
    this.origin = origin;
    this.firstRow = firstRow;
    this.chunks = chunks;
    this.offset = offset;
    this.size = size;
    this.numeric = numeric;
    this.problem = problem;
  }

  /**
   * Returns a column of cells.
   *
   * @param numeric whether they are all numbers or blanks
   * @param problem why they cannot be read as numbers, if so
   */
  static Column of(
      Written cells, boolean numeric, @Nullable String problem, @Nullable Origin origin) {
    return new ChunkedColumn(
        cells.chunks().toArray(Chunk[]::new), 0, cells.size(), numeric, problem, origin, 0);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean isNumeric() {
    return numeric;
  }

  @Override
  public String text(int row) {
    int at = offset + Objects.checkIndex(row, size);
    return chunks[at / Chunk.ROWS].text(at % Chunk.ROWS);
  }

  @Override
  public boolean isBlank(int row) {
    int at = offset + Objects.checkIndex(row, size);
    return chunks[at / Chunk.ROWS].isBlank(at % Chunk.ROWS);
  }

  @Override
  public double[] numbers() {
    if (problem != null) {
      throw new InputException(problem);
    }
    if (!numeric) {
      String[] texts = new String[size];
      Arrays.setAll(texts, this::text);
      return Column.of(texts).numbers();
    }
    double[] numbers = new double[size];
    for (int row = 0; row < size; ) {
      Chunk chunk = chunks[(offset + row) / Chunk.ROWS];
      for (int at = (offset + row) % Chunk.ROWS; at < chunk.size() && row < size; at++) {
        numbers[row++] = chunk.number(at);
      }
    }
    return numbers;
  }

  @Override
  public Column select(int[] rows) {
    ColumnBuilder selected = new ColumnBuilder();
    for (int i = 0; i < rows.length; i++) {
      int at = offset + Objects.checkIndex(rows[i], size);
      selected.copy(i, chunks[at / Chunk.ROWS], at % Chunk.ROWS);
    }
    return of(selected.build(rows.length), numeric, problem, null);
  }

  @Override
  public Optional<String> origin(int row) {
    return Optional.ofNullable(origin).map(known -> known.of(firstRow + offset + row));
  }

  @Override
  public Column slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size);
    int first = (offset + from) / Chunk.ROWS;
    int last = (offset + to + Chunk.ROWS - 1) / Chunk.ROWS;
    Chunk[] kept = Arrays.copyOfRange(chunks, first, last);
    return new ChunkedColumn(
        kept,
        (offset + from) % Chunk.ROWS,
        to - from,
        numeric,
        problem,
        origin,
        firstRow + first * Chunk.ROWS);
  }
}
