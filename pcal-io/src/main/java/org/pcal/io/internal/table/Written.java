package org.pcal.io.internal.table;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * One column as it was written, before anything is read into it.
 *
 * @param chunks the cells
 * @param size the number of rows
 * @param plainNumbers how many cells are plain decimals or binary numbers
 * @param marks what the plain decimals show of the decimal mark
 */
record Written(List<Chunk> chunks, int size, int plainNumbers, Marks marks) {
  String text(int row) {
    return chunks.get(row / Chunk.ROWS).text(row % Chunk.ROWS);
  }

  /** Visits each chunk's distinct texts other than plain numbers, with their counts. */
  void forEachText(ObjIntConsumer<String> visitor) {
    for (Chunk chunk : chunks) {
      int[] counts = chunk.textCounts();
      for (int code = 0; code < counts.length; code++) {
        visitor.accept(chunk.texts().get(code), counts[code]);
      }
    }
  }

  /** Returns the first row whose text is no plain number and passes a test, or -1. */
  int firstText(Predicate<String> test) {
    for (int row = 0; row < size; row++) {
      Chunk chunk = chunks.get(row / Chunk.ROWS);
      if (chunk.kind(row % Chunk.ROWS) == Chunk.TEXT && test.test(text(row))) {
        return row;
      }
    }
    return -1;
  }

  Written map(UnaryOperator<Chunk> change) {
    return new Written(chunks.stream().map(change).toList(), size, plainNumbers, marks);
  }
}
