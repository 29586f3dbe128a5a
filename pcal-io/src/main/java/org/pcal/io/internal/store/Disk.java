package org.pcal.io.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Every step by which files change. Tests override the steps to fail at each in turn. */
public class Disk {
  /** The text of a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** Returns where a file is written before it takes its place. */
  public static Path draftOf(Path file) {
    return file.resolveSibling("." + file.getFileName() + ".draft");
  }

  /** Writes a file as UTF-8, and returns once it is on the device. */
  public void write(Path file, Content content) throws IOException {
    try (FileChannel channel = FileChannel.open(file, CREATE, WRITE, TRUNCATE_EXISTING)) {
      Writer out =
          new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8));
      content.writeTo(out);
      out.flush();
      channel.force(true);
    }
  }

  /** Renames a file in one step, replacing the target. */
  public void move(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel folder = FileChannel.open(to.toAbsolutePath().resolveSibling(""))) {
      folder.force(true);
    } catch (IOException e) {
      // Windows cannot open a folder to flush it. The rename has happened all the same.
    }
  }

  /** Deletes a file, if it is there. */
  public void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
  }

  /** Writes a single file in full or not at all. */
  public final void replace(Path file, Content content) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("it is a folder or a device");
    }
    Path draft = draftOf(file);
    try {
      write(draft, content);
      move(draft, file);
    } finally {
      delete(draft);
    }
  }
}
