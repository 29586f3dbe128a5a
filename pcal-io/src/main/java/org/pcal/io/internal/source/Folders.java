package org.pcal.io.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pcal.api.InputException;

/** Lists a folder that holds one table in parts. */
public final class Folders {
  /** Deeper than any partitioning, and shallow enough to give up on a folder named by mistake. */
  private static final int DEPTH = 8;

  private Folders() {}

  /** Returns the files in the order of their paths, without markers such as _SUCCESS and .crc. */
  public static List<Path> parts(Path folder) throws IOException {
    Path real = folder.toRealPath();
    try (Stream<Path> files = Files.walk(real, DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .map(real::relativize)
          .filter(Folders::isData)
          .sorted()
          .map(folder::resolve)
          .filter(Folders::isFile)
          .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * A link that leads nowhere may stand for rows, as it does in a cache that was copied in part.
   */
  private static boolean isFile(Path part) {
    if (Files.isSymbolicLink(part) && !Files.exists(part)) {
      throw new InputException(
          part + " is a link to something that is gone. Restore or remove it.");
    }
    return Files.isRegularFile(part);
  }

  private static boolean isData(Path relative) {
    for (Path part : relative) {
      String name = part.toString();
      if (name.startsWith(".") || (name.startsWith("_") && !name.contains("="))) {
        return false;
      }
    }
    return true;
  }
}
