package org.pcal.commands.internal.options;

import java.nio.file.Path;
import java.util.Optional;

/**
 * The folders of the archive that this program runs from. Its launcher names {@code lib/lazy} in
 * the system property {@code pcal.libraries}.
 */
public record Archive(Path lazy) {
  /** Returns the archive, if a launcher has named one. */
  public static Optional<Archive> running() {
    return Optional.ofNullable(System.getProperty("pcal.libraries"))
        .map(Path::of)
        .map(Archive::new);
  }

  /** Returns the folder of the native learners' libraries, which the light archive lacks. */
  public Path natives() {
    return lazy.resolveSibling("native");
  }

  /** Returns whether an entry of the class path is one of the libraries that hold no plugin. */
  boolean isLibrary(Path entry) {
    return entry.startsWith(lazy) || entry.startsWith(natives());
  }
}
