package org.pcal.core.internal.table;

import java.io.Serializable;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.eif.internal.data.Hashes;

/**
 * A short fingerprint of a column's cells beside their ids. The rows' order does not change it, nor
 * does saving the table in another format, in another letter case or with 15 digits.
 *
 * <p>Rows fall into buckets by key k. A bucket keeps Σ h and Σ h·k modulo 2⁶⁴, where h is a hash of
 * a row's key and cell. If one row of a bucket has changed, the second sum has moved by k times the
 * first, which names that row.
 *
 * @param sums the two sums of each bucket in turn
 */
public record ColumnDigest(long[] sums) implements Serializable {
  /**
   * With this many buckets a changed row can be named until several dozen have changed. The digest
   * then takes 342 characters.
   */
  private static final int BUCKETS = 16;

  /** From here on a float cannot tell whole numbers apart. */
  private static final double FLOAT_LIMIT = 1 << 24;

  /** Returns the digest of one block's column. */
  public static ColumnDigest of(Column column, long[] keys) {
    long[] sums = new long[2 * BUCKETS];
    double[] numbers = column.isNumeric() ? column.numbers() : null;
    for (int row = 0; row < keys.length; row++) {
      long cell = numbers == null ? hash(column.text(row)) : hash(numbers[row]);
      long term = Hashes.combine(keys[row], cell);
      sums[at(keys[row])] += term;
      sums[at(keys[row]) + 1] += term * keys[row];
    }
    return new ColumnDigest(sums);
  }

  /** Reads what {@link #text} wrote, if it is that. */
  public static Optional<ColumnDigest> parse(String text) {
    long[] sums = new long[2 * BUCKETS];
    try {
      ByteBuffer.wrap(Base64.getDecoder().decode(text)).asLongBuffer().get(sums);
      return Optional.of(new ColumnDigest(sums));
    } catch (IllegalArgumentException | BufferUnderflowException e) {
      return Optional.empty();
    }
  }

  /** Returns whether two cells count as the same. */
  public static boolean same(String one, String other) {
    return hash(one) == hash(other);
  }

  /** Returns a hash that is equal for cells that count as the same. */
  public static long hash(String cell) {
    double number = Columns.number(cell);
    if (cell.isBlank() || !Double.isNaN(number)) {
      return hash(number);
    }
    // Words such as true and NA become numbers or stay text, depending on the column's type, so
    // both forms must hash alike.
    String word = cell.strip().toLowerCase(Locale.ROOT);
    return switch (word) {
      case "yes", "y", "true", "t" -> hash(1.0);
      case "no", "n", "false", "f" -> hash(0.0);
      default -> Hashes.key(word);
    };
  }

  /**
   * Numbers are rounded to far fewer than 15 digits, so that another program's rounding of the last
   * digits hardly ever changes the hash.
   */
  public static long hash(double number) {
    double rounded = Math.abs(number) < FLOAT_LIMIT ? (float) number : Math.rint(number);
    return Double.doubleToLongBits(rounded + 0.0);
  }

  private static int at(long key) {
    return 2 * Math.floorMod(key, BUCKETS);
  }

  /** Returns the digest of two blocks' rows together. */
  public ColumnDigest plus(ColumnDigest other) {
    return add(other, 1);
  }

  /** Returns what has changed since an earlier digest. */
  public ColumnDigest minus(ColumnDigest earlier) {
    return add(earlier, -1);
  }

  private ColumnDigest add(ColumnDigest other, int sign) {
    long[] total = new long[sums.length];
    Arrays.setAll(total, i -> sums[i] + sign * other.sums[i]);
    return new ColumnDigest(total);
  }

  /** Of a difference, returns the least number of rows that have changed. */
  public int changedBuckets() {
    return (int) IntStream.range(0, BUCKETS).filter(bucket -> sums[2 * bucket] != 0).count();
  }

  /** Of a difference, returns whether a row is the only one of its bucket that has changed. */
  public boolean names(long key) {
    return sums[at(key)] != 0 && sums[at(key)] * key == sums[at(key) + 1];
  }

  public String text() {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * sums.length);
    bytes.asLongBuffer().put(sums);
    return Base64.getEncoder().withoutPadding().encodeToString(bytes.array());
  }
}
