package org.pcal.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The distinct texts of one chunk, packed as UTF-8 and known by their position. */
final class Texts implements Serializable {
  /** Up to this many texts are also kept as strings, so that categories decode only once. */
  private static final int FEW = 2048;

  private final byte[] bytes;
  private final int[] starts;
  private final String @Nullable [] decoded;

  private Texts(byte[] bytes, int[] starts) {
    this.bytes = bytes;
    this.starts = starts;
    String[] strings = starts.length <= FEW ? new String[starts.length - 1] : null;
    for (int code = 0; strings != null && code < strings.length; code++) {
      strings[code] = new String(bytes, starts[code], starts[code + 1] - starts[code], UTF_8);
    }
    this.decoded = strings;
  }

  int size() {
    return starts.length - 1;
  }

  /** Returns about how much memory the texts take. */
  long bytes() {
    return (decoded == null ? 1L : 2L) * bytes.length + 4L * starts.length;
  }

  String get(int code) {
    return decoded != null
        ? decoded[code]
        : new String(bytes, starts[code], starts[code + 1] - starts[code], UTF_8);
  }

  /** Returns each text changed, under its old code. */
  Texts map(UnaryOperator<String> change) {
    Builder changed = new Builder();
    for (int code = 0; code < size(); code++) {
      byte[] text = change.apply(get(code)).getBytes(UTF_8);
      changed.append(text, text.length);
    }
    return changed.build();
  }

  /** Collects texts, giving equal ones the same code. */
  static final class Builder {
    private byte[] bytes = new byte[64];
    private int[] starts = new int[8];
    private int size;

    /** An open-addressed hash table of codes plus one, at most half full. */
    private int[] slots = new int[16];

    /** Returns the code of the text in the first {@code length} bytes. */
    int intern(byte[] text, int length) {
      int slot = find(text, 0, length);
      if (slots[slot] != 0) {
        return slots[slot] - 1;
      }
      append(text, length);
      slots[slot] = size;
      if (2 * size > slots.length) {
        slots = new int[4 * slots.length];
        for (int code = 0; code < size; code++) {
          slots[find(bytes, starts[code], starts[code + 1])] = code + 1;
        }
      }
      return size - 1;
    }

    /** Returns about how much memory the texts so far take. */
    long bytes() {
      return starts[size] + 4L * (size + slots.length);
    }

    Texts build() {
      return new Texts(Arrays.copyOf(bytes, starts[size]), Arrays.copyOf(starts, size + 1));
    }

    private int find(byte[] text, int from, int to) {
      int hash = 0;
      for (int i = from; i < to; i++) {
        hash = (hash + text[i]) * 0x9e3779b1;
      }
      int slot = (hash ^ hash >>> 16) & (slots.length - 1);
      while (slots[slot] != 0
          && !Arrays.equals(bytes, starts[slots[slot] - 1], starts[slots[slot]], text, from, to)) {
        slot = (slot + 1) & (slots.length - 1);
      }
      return slot;
    }

    private void append(byte[] text, int length) {
      long end = (long) starts[size] + length;
      if (end > bytes.length) {
        // Past the longest array this throws OutOfMemoryError, which callers explain.
        bytes = Arrays.copyOf(bytes, (int) Math.min(2 * end, Integer.MAX_VALUE));
      }
      if (size + 2 > starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      System.arraycopy(text, 0, bytes, starts[size], length);
      starts[++size] = (int) end;
    }
  }
}
