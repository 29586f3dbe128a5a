package org.pcal.io.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lists a folder that holds one table in parts. */
public final class Folders {
  /** Deeper than any partitioning, and shallow enough to give up on a folder named by mistake. */
  private static final int DEPTH = 8;

  private Folders() {}

  /** Returns the files in the order of their paths, without markers such as _SUCCESS and .crc. */
  public static List<Path> parts(Path folder) throws IOException {
    Path real = folder.toRealPath();
    try (Stream<Path> files = Files.walk(real, DEPTH)) {
      return files
          .filter(Files::isRegularFile)
          .map(real::relativize)
          .filter(Folders::isData)
          .sorted()
          .map(folder::resolve)
          .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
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
