package org.pcal.io.internal.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A wave's probabilities as text: big-endian doubles, compressed by zlib, in Base64.
 *
 * <p>A wave may raise the probability of every row that was bought before it, so in decimals these
 * would soon be most of the log. Packed, one that is unchanged (NaN) or repeated takes next to no
 * room.
 */
final class PackedProbabilities {
  private PackedProbabilities() {}

  static String pack(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(bytes.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }

  /** Throws IllegalStateException or IllegalArgumentException unless the text holds so many. */
  static double[] unpack(String text, int count) {
    double[] values = new double[count];
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
      byte[] bytes = in.readNBytes(Double.BYTES * count + 1);
      if (bytes.length != Double.BYTES * count) {
        throw new IllegalStateException("a wave does not have one probability for each row");
      }
      ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
      return values;
    } catch (IOException e) {
      throw new IllegalStateException("a wave's probabilities cannot be unpacked", e);
    }
  }
}
