package org.pcal.io.internal.table;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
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
    for (int c = 0; c < chunks.size(); c++) {
      Chunk chunk = chunks.get(c);
      // Codes are given in the order of the rows, so the first code that passes is the one.
      int code = 0;
      while (code < chunk.texts().size() && !test.test(chunk.texts().get(code))) {
        code++;
      }
      for (int row = 0; code < chunk.texts().size() && row < chunk.size(); row++) {
        if (chunk.kind(row) == Chunk.TEXT && chunk.value(row) == code) {
          return c * Chunk.ROWS + row;
        }
      }
    }
    return -1;
  }

  /** Returns the distinct texts other than plain numbers, or some more than a limit of them. */
  Set<String> texts(int limit) {
    Set<String> texts = new HashSet<>();
    for (Chunk chunk : chunks) {
      for (int code = 0; code < chunk.texts().size() && texts.size() <= limit; code++) {
        texts.add(chunk.texts().get(code));
      }
    }
    return texts;
  }

  /** Returns whether any plain number passes a test. */
  boolean anyNumber(DoublePredicate test) {
    for (Chunk chunk : chunks) {
      for (int row = 0; plainNumbers > 0 && row < chunk.size(); row++) {
        byte kind = chunk.kind(row);
        if (kind != Chunk.TEXT && kind != Chunk.BLANK && test.test(chunk.number(row))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether every cell that is no number and no blank is one of some words. */
  boolean hasOnly(Set<String> words) {
    return firstText(
            text ->
                !words.contains(text)
                    && !Spellings.isMissingNumber(text)
                    && Spellings.number(text) == null)
        < 0;
  }

  /** Returns the column with numbers for some of its words. */
  Written recode(Map<String, Double> numbers) {
    return map(
        chunk ->
            chunk.respell(
                text -> numbers.containsKey(text) ? Spellings.of(numbers.get(text)) : text));
  }

  Written map(UnaryOperator<Chunk> change) {
    return new Written(chunks.stream().map(change).toList(), size, plainNumbers, marks);
  }
}
