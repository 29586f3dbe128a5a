package org.pcal.io.internal.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;

/**
 * Lets one thread of one process at a time work on a folder. A killed process holds no lock.
 *
 * <p>The system gives an exclusive lock only to one who may write the file. Another user of a
 * shared folder therefore takes a shared lock on {@code .lock}, which keeps its owner out, and an
 * exclusive one on {@code .lock-guests}, which anyone may write and which keeps other such users
 * out.
 */
final class FolderLock {
  private FolderLock() {}

  static <T> T during(Path folder, Store.Work<T> work) throws IOException {
    // The system's locks belong to the whole process, so its threads queue on a monitor first. An
    // interned string is the same object even for two copies of this class.
    Object monitor = ("pcal folder " + identity(folder)).intern();
    if (Thread.holdsLock(monitor)) {
      return work.run();
    }
    synchronized (monitor) {
      Path lock = folder.resolve(".lock");
      if (!Files.exists(lock) || Files.isWritable(lock)) {
        return exclusively(lock, "r--r--r--", work);
      }
      try (FileChannel channel = FileChannel.open(lock, READ)) {
        channel.lock(0, Long.MAX_VALUE, true);
        return exclusively(folder.resolve(".lock-guests"), "rw-rw-rw-", work);
      }
    }
  }

  private static Object identity(Path folder) throws IOException {
    Object key = Files.readAttributes(folder, BasicFileAttributes.class).fileKey();
    return key == null ? folder.toRealPath() : key;
  }

  private static <T> T exclusively(Path lock, String leastMode, Store.Work<T> work)
      throws IOException {
    boolean fresh = !Files.exists(lock);
    try (FileChannel channel = FileChannel.open(lock, CREATE, WRITE)) {
      if (fresh) {
        widen(lock, leastMode);
      }
      channel.lock();
      return work.run();
    }
  }

  private static void widen(Path file, String leastMode) throws IOException {
    try {
      Set<PosixFilePermission> mode = new HashSet<>(Files.getPosixFilePermissions(file));
      mode.addAll(PosixFilePermissions.fromString(leastMode));
      Files.setPosixFilePermissions(file, mode);
    } catch (UnsupportedOperationException | FileSystemException e) {
      // This drive has no modes, or another user has just made the file.
    }
  }
}
