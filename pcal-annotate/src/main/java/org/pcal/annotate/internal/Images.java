package org.pcal.annotate.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.core.Task;
import org.pcal.core.internal.text.Words;

/** The pictures that cells may name: those in one folder, and no other file. */
final class Images {
  static final Images NONE = new Images(null);

  /** Far above a photograph, and about the most that a phone's browser decodes. */
  private static final long MOST_BYTES = 64 << 20;

  /** SVG is not among them, because it is markup and can hold a script. */
  private static final Map<String, String> TYPES =
      Map.of(
          "png", "image/png",
          "jpg", "image/jpeg",
          "jpeg", "image/jpeg",
          "gif", "image/gif",
          "webp", "image/webp",
          "avif", "image/avif",
          "bmp", "image/bmp");

  private final @Nullable Path folder;

  private Images(@Nullable Path folder) {
    this.folder = folder;
  }

  static Images in(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException("--images names a folder, but " + folder + " is none.");
    }
    try {
      return new Images(folder.toRealPath());
    } catch (IOException e) {
      throw new InputException("Cannot open the folder " + folder + ". Allow reading it.", e);
    }
  }

  /** Returns the media type of a picture with a name, if the name is a picture's. */
  static Optional<String> type(String name) {
    int dot = name.lastIndexOf('.');
    return Optional.ofNullable(
        dot < 1 ? null : TYPES.get(name.substring(dot + 1).strip().toLowerCase(Locale.ROOT)));
  }

  /** Returns whether a cell is meant as a picture, be that in the folder or not. */
  boolean isNamedBy(String cell) {
    return folder != null && type(cell).isPresent() && cell.strip().lines().count() == 1;
  }

  /** Tells the lead of the pictures that some questions name and that cannot be shown. */
  Optional<String> warning(List<Task> tasks) {
    if (folder == null) {
      return Optional.empty();
    }
    List<String> named =
        tasks.stream()
            .flatMap(task -> task.cells().values().stream())
            .filter(this::isNamedBy)
            .distinct()
            .toList();
    if (named.isEmpty() && !tasks.isEmpty()) {
      return Optional.of(
          "No cell that is shown names a picture. Add the column of file names to --show.");
    }
    List<String> missing = named.stream().filter(cell -> find(cell).isEmpty()).toList();
    return missing.stream()
        .findFirst()
        .map(
            first ->
                "%s cannot be shown, such as %s. A picture must lie within %s, links resolved, and have at most 64 MB."
                    .formatted(Words.count(missing.size(), "picture"), Words.quote(first), folder));
  }

  /** Returns the file that a cell names, unless it or a link on its way leads out of the folder. */
  Optional<Path> find(String cell) {
    if (folder == null || !isNamedBy(cell)) {
      return Optional.empty();
    }
    try {
      Path file = folder.resolve(cell.strip().replace('\\', '/')).toRealPath();
      boolean served =
          file.startsWith(folder) && Files.isRegularFile(file) && Files.size(file) <= MOST_BYTES;
      return served ? Optional.of(file) : Optional.empty();
    } catch (IOException | InvalidPathException missing) {
      return Optional.empty();
    }
  }
}
