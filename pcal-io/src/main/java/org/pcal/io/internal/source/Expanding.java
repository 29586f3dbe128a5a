package org.pcal.io.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import org.pcal.api.InputException;

/** Decompressed bytes. Whatever a decompressor throws becomes a refusal that names the file. */
class Expanding extends InputStream {
  private final InputStream in;
  private final Object name;
  private final LongConsumer limit;
  private long count;

  /** Takes a check that is told how many bytes have come so far. */
  Expanding(InputStream in, Object name, LongConsumer limit) {
    this.in = in;
    this.name = name;
    this.limit = limit;
  }

  static InputException damaged(Object name, Exception cause) {
    return new InputException(
        name + " is compressed, but is damaged or cut short. Copy or export it again.", cause);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read;
    try {
      read = in.read(buffer, offset, length);
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
    count += Math.max(read, 0);
    limit.accept(count);
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
