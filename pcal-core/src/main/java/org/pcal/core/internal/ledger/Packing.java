package org.pcal.core.internal.ledger;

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
import org.pcal.api.InputException;

/** Long lists as short text: their bytes, compressed by zlib, in Base64. Numbers are big-endian. */
public final class Packing {
  private Packing() {}

  public static String pack(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }

  public static String pack(long[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * values.length);
    bytes.asLongBuffer().put(values);
    return pack(bytes.array());
  }

  public static byte[] bytes(String packed) {
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed)))) {
      return in.readAllBytes();
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          "The study is damaged: a packed list cannot be read. Restore a copy of it.", e);
    }
  }

  public static long[] longs(String packed) {
    ByteBuffer bytes = ByteBuffer.wrap(bytes(packed));
    long[] values = new long[bytes.remaining() / Long.BYTES];
    bytes.asLongBuffer().get(values);
    return values;
  }
}
