package org.pcal.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects one column's cells, in row order, without an object for each. Skipped rows are blank.
 */
final class ColumnBuilder {
  /** Below this, one more digit still fits a long with room to round. */
  private static final long MOST_DIGITS = 100_000_000_000_000_000L;

  private final List<Chunk> chunks = new ArrayList<>();
  private final Marks marks = new Marks();
  private byte[] kinds = new byte[0];
  private long[] values = new long[0];
  private Texts.Builder texts = new Texts.Builder();
  private byte[] ascii = new byte[32];
  private int firstRow;
  private int plainNumbers;
  private long sealedBytes;

  /** Stores a cell that is not blank and has no padding. */
  void set(int row, char[] cell, int from, int to) {
    int at = place(row);
    if (!setDecimal(row, at, cell, from, to, false)) {
      // +1,234 keeps its spelling as text, but its mark is as much in doubt as that of 1,234.
      if (to - from > 1
          && Spellings.isUnusualSign(cell[from])
          && setDecimal(row, at, cell, from + 1, to, false)) {
        plainNumbers--;
      }
      kinds[at] = Chunk.TEXT;
      values[at] = intern(cell, from, to);
    }
  }

  /** Stores the digits of a number that the file holds as one. */
  void setTyped(int row, char[] digits) {
    int at = place(row);
    if (!setDecimal(row, at, digits, 0, digits.length, true)) {
      kinds[at] = Chunk.TEXT;
      values[at] = intern(digits, 0, digits.length);
    }
  }

  /** Stores a finite number that never was text. */
  void set(int row, double number) {
    int at = place(row);
    boolean whole = number == (int) number;
    kinds[at] = whole ? 0 : Chunk.BINARY;
    values[at] = whole ? (int) number : Double.doubleToLongBits(number);
    plainNumbers++;
  }

  /** Stores a cell of another column. */
  void copy(int row, Chunk source, int sourceRow) {
    int at = place(row);
    kinds[at] = source.kind(sourceRow);
    values[at] = source.value(sourceRow);
    if (kinds[at] == Chunk.TEXT) {
      byte[] text = source.text(sourceRow).getBytes(UTF_8);
      values[at] = texts.intern(text, text.length);
    }
  }

  /** Returns about how much memory the cells so far take. */
  long bytes() {
    return sealedBytes + 9L * kinds.length + texts.bytes();
  }

  /** Returns all that was stored, as a column of this many rows. */
  Written build(int rows) {
    while (firstRow < rows) {
      seal(Math.min(Chunk.ROWS, rows - firstRow));
    }
    return new Written(List.copyOf(chunks), rows, plainNumbers, marks);
  }

  private int place(int row) {
    if (row - firstRow >= kinds.length) {
      while (row - firstRow >= Chunk.ROWS) {
        seal(Chunk.ROWS);
      }
      reserve(row - firstRow + 1);
    }
    return row - firstRow;
  }

  /** Grows the buffers by steps, so that a wide and short table stays small. */
  private void reserve(int size) {
    int old = kinds.length;
    if (size > old) {
      int capacity = Math.min(Chunk.ROWS, 4 * size);
      kinds = Arrays.copyOf(kinds, capacity);
      values = Arrays.copyOf(values, capacity);
      Arrays.fill(kinds, old, capacity, Chunk.BLANK);
    }
  }

  private void seal(int size) {
    reserve(size);
    Chunk chunk = Chunk.of(kinds, values, size, texts.build());
    chunks.add(chunk);
    sealedBytes += chunk.bytes();
    Arrays.fill(kinds, Chunk.BLANK);
    Arrays.fill(values, 0);
    texts = new Texts.Builder();
    firstRow += size;
  }

  /** Stores the cell if its digits and count of decimals give back its exact spelling. */
  private boolean setDecimal(int row, int at, char[] cell, int from, int to, boolean typed) {
    // 1 for a minus, without a branch: signs come at random, and a processor cannot guess them.
    int minus = ((cell[from] ^ '-') - 1) >>> 31;
    int first = from + minus;
    int mark = -1;
    long digits = 0;
    for (int i = first; i < to; i++) {
      char c = cell[i];
      if (c >= '0' && c <= '9' && digits < MOST_DIGITS) {
        digits = 10 * digits + (c - '0');
      } else if ((c == '.' || c == ',') && mark < 0 && i + 1 < to) {
        mark = i;
      } else {
        return false;
      }
    }
    int whole = (mark < 0 ? to : mark) - first;
    int decimals = mark < 0 ? 0 : to - mark - 1;
    if (whole == 0
        || (whole > 1 && cell[first] == '0')
        || (digits == 0 && minus == 1)
        || decimals > Chunk.DECIMALS) {
      return false;
    }
    kinds[at] = (byte) (mark >= 0 && cell[mark] == ',' ? decimals + Chunk.COMMA : decimals);
    values[at] = (1 - 2L * minus) * digits;
    if (mark >= 0 && typed) {
      kinds[at] = (byte) (decimals + Chunk.TYPED);
    } else if (mark >= 0) {
      marks.see(kinds[at], digits, row);
    }
    plainNumbers++;
    return true;
  }

  private int intern(char[] cell, int from, int to) {
    int length = to - from;
    if (length > ascii.length) {
      ascii = new byte[2 * length];
    }
    for (int i = 0; i < length; i++) {
      char c = cell[from + i];
      if (c >= 0x80) {
        byte[] text = Spellings.clean(new String(cell, from, length)).getBytes(UTF_8);
        return texts.intern(text, text.length);
      }
      ascii[i] = (byte) c;
    }
    return texts.intern(ascii, length);
  }
}
