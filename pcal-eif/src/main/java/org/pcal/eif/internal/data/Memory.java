package org.pcal.eif.internal.data;

import org.pcal.api.InputException;

/** Refuses work from its size, before it has run out of memory. */
public final class Memory {
  /** An answered row is held as text, as a ledger's entry and as numbers: about this many bytes. */
  public static final double ANSWERED_ROW = 700;

  private static final double MEGABYTE = 1 << 20;

  private Memory() {}

  /** Returns the bytes that may be kept merely to save time: a quarter of the heap. */
  public static long spare() {
    return Runtime.getRuntime().maxMemory() / 4;
  }

  /**
   * Checks that the heap is large enough for a number of bytes.
   *
   * @param work the subject of a sentence
   * @param remedy what to do other than raising the heap
   */
  public static void require(double bytes, String work, String remedy) {
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          "%s needs at least %s MB of memory, but Java has %s MB. Give it more, as in JAVA_OPTS=-Xmx%sg, or %s."
              .formatted(
                  work,
                  Math.round(bytes / MEGABYTE),
                  Math.round(heap / MEGABYTE),
                  (long) Math.ceil(2 * bytes / MEGABYTE / 1024),
                  remedy));
    }
  }
}
