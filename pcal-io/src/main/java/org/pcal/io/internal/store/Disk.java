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
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;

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

  /**
   * Writes bytes in place of whatever follows a file's first bytes, and returns once they are on
   * the device. If that fails, the file ends where they were to begin.
   */
  public void append(Path file, long kept, byte[] bytes) throws IOException {
    try (FileChannel channel = FileChannel.open(file, WRITE)) {
      try {
        Channels.newOutputStream(channel.truncate(kept).position(kept)).write(bytes);
        channel.force(true);
      } catch (IOException e) {
        channel.truncate(kept);
        throw e;
      }
    }
  }

  /** Returns the file that a path leads to, so that replacing it leaves any link in place. */
  static Path behindLinks(Path file) throws IOException {
    return Files.isSymbolicLink(file) && Files.exists(file) ? file.toRealPath() : file;
  }

  /** Writes a draft that only those may read who may read another file, if that one is there. */
  final void writeLike(Path model, Path draft, Content content) throws IOException {
    if (hasModes(draft) && Files.exists(model)) {
      Files.deleteIfExists(draft);
      Files.createFile(
          draft,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    write(draft, content);
    copyMode(model, draft);
  }

  private static boolean hasModes(Path file) {
    return Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
  }

  /** Gives a file the mode, group and owner of another, as far as this user may. */
  static void copyMode(Path model, Path file) throws IOException {
    if (!hasModes(file) || !Files.exists(model)) {
      return;
    }
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    PosixFileAttributes wanted = Files.readAttributes(model, PosixFileAttributes.class);
    try {
      try {
        view.setGroup(wanted.group());
      } finally {
        view.setPermissions(wanted.permissions());
      }
      view.setOwner(wanted.owner());
    } catch (FileSystemException e) {
      // Only the superuser may give a file away, and some drives have one mode for all files.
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

  /** Writes a single file in full or not at all. It keeps its mode, and a link stays a link. */
  public final void replace(Path file, Content content) throws IOException {
    replaceLike(file, file, content);
  }

  /** As {@link #replace}, with the mode of another file. */
  final void replaceLike(Path model, Path file, Content content) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("it is a folder or a device");
    }
    Path target = behindLinks(file);
    Path draft = draftOf(target);
    try {
      writeLike(model, draft, content);
      move(draft, target);
    } finally {
      delete(draft);
    }
  }
}
