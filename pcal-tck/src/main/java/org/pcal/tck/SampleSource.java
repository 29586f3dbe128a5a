package org.pcal.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.pcal.api.Schema;
import org.pcal.api.TableSource;

/** Bytes in a temporary file, which knows whether its streams were closed. */
final class SampleSource implements TableSource, Closeable {
  private static final int HEAD = 1 << 16;

  private final byte[] content;
  private final Path path;
  private final Set<InputStream> open = new HashSet<>();

  SampleSource(byte[] content) throws IOException {
    this.content = content;
    this.path = Files.write(Files.createTempFile("sample", ""), content);
  }

  int openStreams() {
    return open.size();
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public InputStream bytes() {
    InputStream in =
        new ByteArrayInputStream(content) {
          @Override
          public void close() {
            open.remove(this);
          }
        };
    open.add(in);
    return in;
  }

  @Override
  public Reader text() {
    return new InputStreamReader(bytes(), UTF_8.newDecoder());
  }

  @Override
  public String head() {
    String text = new String(content, UTF_8);
    return text.substring(0, Math.min(text.length(), HEAD));
  }

  @Override
  public Schema schema() {
    return Schema.UNKNOWN;
  }

  @Override
  public Optional<String> choice(String key) {
    return Optional.empty();
  }

  @Override
  public void close() throws IOException {
    Files.delete(path);
  }
}
