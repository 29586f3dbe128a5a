package org.pcal.io.internal.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * A CRC-32 for each part of a JSON object. It is taken of the values and not of their text, so a
 * tool may indent the file, reorder its keys or write 120 for 120.0.
 */
final class Checksums {
  /** The key under which the object holds them. */
  static final String KEY = "checksums";

  private final CRC32 crc = new CRC32();
  private final ByteBuffer word = ByteBuffer.allocate(1 + Long.BYTES);

  private Checksums() {}

  /** Returns the checksums of the parts, by their keys. */
  static Map<String, String> of(Map<String, Object> parts) {
    Map<String, String> sums = new LinkedHashMap<>();
    parts.forEach(
        (key, part) -> {
          if (!key.equals(KEY)) {
            Checksums sum = new Checksums();
            sum.add(part);
            sums.put(key, HexFormat.of().toHexDigits((int) sum.crc.getValue()));
          }
        });
    return sums;
  }

  /** Throws IllegalStateException, naming the part, unless every part has its stored checksum. */
  static void verify(Map<String, Object> parts, Map<String, String> stored) {
    of(parts)
        .forEach(
            (key, sum) -> {
              if (!sum.equals(stored.get(key))) {
                throw new IllegalStateException(
                    "'" + key + "' is not as PCAL wrote it, so something was changed or deleted");
              }
            });
  }

  private void add(Object value) {
    if (value instanceof Map<?, ?> map) {
      add('{', map.size());
      Map<String, Object> sorted = new TreeMap<>();
      map.forEach((key, item) -> sorted.put(key.toString(), item));
      sorted.forEach(
          (key, item) -> {
            add(key);
            add(item);
          });
    } else if (value instanceof List<?> list) {
      add('[', list.size());
      list.forEach(this::add);
    } else if (value instanceof int[] numbers) {
      add(Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof Number number) {
      // Adding zero turns −0 into 0, as some tools do.
      add('#', Double.doubleToLongBits(number.doubleValue() + 0.0));
    } else {
      byte[] text = value.toString().getBytes(StandardCharsets.UTF_8);
      add('"', text.length);
      crc.update(text);
    }
  }

  private void add(char kind, long bits) {
    crc.update(word.clear().put((byte) kind).putLong(bits).flip());
  }
}
