package org.pcal.io.internal.table;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Up to {@link #ROWS} cells of one column, in five or nine bytes each and with nothing lost.
 *
 * <p>A cell is a kind and a value. A plain decimal such as 3.50 has its count of decimals as its
 * kind and its digits, 350, as its value, which gives back both the number and the spelling. Any
 * other text has its code in {@link Texts} as its value.
 */
final class Chunk implements Serializable {
  static final int ROWS = 1 << 15;

  static final byte BLANK = -1;
  static final byte TEXT = -2;

  /** A number that never was text. Its value is its bits. */
  static final byte BINARY = -3;

  /** The most decimals of a plain decimal: 10²² is the last power that a double holds exactly. */
  static final int DECIMALS = 22;

  /** Added to the kind of a plain decimal that was written with a comma. */
  static final byte COMMA = 32;

  /** Added to the kind of a plain decimal that the file holds as a number. Its point is certain. */
  static final byte TYPED = 2 * COMMA;

  private static final double[] POWERS = new double[DECIMALS + 1];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  private final byte[] kinds;
  private final int[] lowBits;
  private final int @Nullable [] highBits;
  private final Texts texts;

  private Chunk(byte[] kinds, int[] lowBits, int @Nullable [] highBits, Texts texts) {
    this.kinds = kinds;
    this.lowBits = lowBits;
    this.highBits = highBits;
    this.texts = texts;
  }

  /** Copies the first cells of a builder's buffers. */
  static Chunk of(byte[] kinds, long[] values, int size, Texts texts) {
    int[] low = new int[size];
    long lost = 0;
    for (int i = 0; i < size; i++) {
      low[i] = (int) values[i];
      lost |= (int) values[i] ^ values[i];
    }
    int[] high = lost != 0 ? new int[size] : null;
    for (int i = 0; high != null && i < size; i++) {
      high[i] = (int) (values[i] >> 32);
    }
    return new Chunk(Arrays.copyOf(kinds, size), low, high, texts);
  }

  int size() {
    return kinds.length;
  }

  /** Returns about how much memory the cells take. */
  long bytes() {
    return (highBits == null ? 5L : 9L) * kinds.length + texts.bytes();
  }

  byte kind(int row) {
    return kinds[row];
  }

  long value(int row) {
    return highBits == null
        ? lowBits[row]
        : (long) highBits[row] << 32 | Integer.toUnsignedLong(lowBits[row]);
  }

  Texts texts() {
    return texts;
  }

  /** Returns how many cells hold each of the {@link #texts}. */
  int[] textCounts() {
    int[] counts = new int[texts.size()];
    for (int row = 0; counts.length > 0 && row < kinds.length; row++) {
      if (kinds[row] == TEXT) {
        counts[lowBits[row]]++;
      }
    }
    return counts;
  }

  boolean isBlank(int row) {
    return kinds[row] == BLANK || (kinds[row] == TEXT && text(row).isEmpty());
  }

  String text(int row) {
    byte kind = kinds[row];
    return switch (kind) {
      case BLANK -> "";
      case TEXT -> texts.get(lowBits[row]);
      case BINARY -> Spellings.of(Double.longBitsToDouble(value(row)));
      case 0 -> Long.toString(value(row));
      default -> {
        String plain = BigDecimal.valueOf(value(row), kind % COMMA).toPlainString();
        yield kind < COMMA || kind >= TYPED ? plain : plain.replace('.', ',');
      }
    };
  }

  /** Returns a cell as a number, NaN for a blank. Its text must be a number as Java writes one. */
  double number(int row) {
    byte kind = kinds[row];
    if (kind >= 0) {
      return decimal(value(row), POWERS[kind % COMMA]);
    }
    if (kind == BINARY) {
      return Double.longBitsToDouble(value(row));
    }
    String text = text(row);
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }

  /** Returns the same cells with every text that is not a plain decimal changed. */
  Chunk respell(UnaryOperator<String> change) {
    return texts.size() == 0 ? this : new Chunk(kinds, lowBits, highBits, texts.map(change));
  }

  /**
   * Returns the same cells with points for decimal commas.
   *
   * @param grouping the kind whose mark only groups thousands and is dropped, if any
   */
  Chunk withPoints(@Nullable Byte grouping) {
    byte[] changed = kinds.clone();
    for (int row = 0; row < changed.length; row++) {
      if (changed[row] > 0 && changed[row] < TYPED) {
        boolean groups =
            Objects.equals(grouping, changed[row]) && Marks.mayGroup(changed[row], value(row));
        changed[row] = (byte) (groups ? 0 : changed[row] % COMMA);
      }
    }
    return new Chunk(changed, lowBits, highBits, texts);
  }

  private static double decimal(long digits, double power) {
    double rounded = (double) digits;
    double quotient = rounded / power;
    if (Math.abs(digits) <= 1L << 53) {
      return quotient;
    }
    // The digits did not fit a double, so add what both roundings lost.
    double lost = Math.fma(-quotient, power, rounded) + (double) (digits - (long) rounded);
    return quotient + lost / power;
  }
}
