package org.pcal.io.internal.table;

import java.io.Serializable;
import java.util.Arrays;

/** Where each row stands in its file, in no space at all while rows follow line on line. */
final class Places implements Serializable {
  private final String file;
  private String unit = "line";

  /** Pairs of a row and its position, for each row that does not follow on the one before. */
  private long[] jumps = new long[2];

  private int length;
  private long next = -1;
  private int lastRow = -1;

  Places(String file) {
    this.file = file;
  }

  void countIn(String unit) {
    this.unit = unit;
  }

  /** Notes the position of the next row, or of one that takes the last one's place. */
  void add(int row, long position) {
    if (position != next || length == 0 || row == lastRow) {
      if (length == jumps.length) {
        jumps = Arrays.copyOf(jumps, 2 * length);
      }
      jumps[length++] = row;
      jumps[length++] = position;
    }
    next = position + 1;
    lastRow = row;
  }

  /** Words where a row is, such as "line 7 of data.csv". */
  String of(int row) {
    return at(position(row)) + " of " + file;
  }

  /** Words a position, such as "line 7". */
  String at(long position) {
    return unit + " " + position;
  }

  long position(int row) {
    int low = 0;
    for (int high = length / 2; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (jumps[2 * middle] > row) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return jumps[2 * low + 1] + row - jumps[2 * low];
  }
}
