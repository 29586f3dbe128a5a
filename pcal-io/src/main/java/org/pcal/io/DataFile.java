package org.pcal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Model;
import org.pcal.core.Study;
import org.pcal.io.internal.join.Joins;
import org.pcal.io.internal.source.Folders;
import org.pcal.io.internal.store.Failures;

/** A study's table as a local file: where it is, how to read it, and whether it has changed. */
public final class DataFile {
  private static final String PATH = "file";
  private static final String RELATIVE_PATH = "relativeFile";
  private static final String RELATIVE_JOIN = "relativeJoin:";
  private static final String CHECKSUM = "checksum";

  private final Path path;
  private final TableReader reader;

  /** The table's checksum, and then those of the joined files. */
  private final List<String> checksums;

  private DataFile(Path path, TableReader reader) {
    this.path = path;
    this.reader = reader;
    this.checksums =
        Stream.concat(Stream.of(path), reader.joined().stream()).map(DataFile::checksum).toList();
  }

  /**
   * Returns a file as it is now.
   *
   * @throws InputException if it cannot be read
   */
  public static DataFile of(Path path, TableReader reader) {
    return new DataFile(path, reader);
  }

  /**
   * Finds the file that a study was planned on, whether or not it moved along with the folder.
   *
   * @param source the {@linkplain #describe description} that the folder holds
   * @param reader takes the warnings; the choices of how to read come from the description
   * @throws InputException if the file is gone or has changed
   */
  public static DataFile find(StudyFolder folder, Map<String, String> source, TableReader reader) {
    DataFile file = locate(folder, source, reader);
    if (!file.matches(source)) {
      throw new InputException(
          "The data file %s has changed since the study was planned. Restore it, or name an unchanged copy with --data FILE. If nothing that the study uses has changed, add --data FILE --accept-changed-data."
              .formatted(file.path));
    }
    return file;
  }

  /**
   * As {@link #find}, but also returns a file that has changed. {@link Study#changedCells} tells
   * whether that matters.
   *
   * @throws InputException if the file is gone
   */
  public static DataFile locate(
      StudyFolder folder, Map<String, String> source, TableReader reader) {
    String planned = source.get(PATH);
    if (planned == null || !source.containsKey(CHECKSUM)) {
      throw new InputException(
          "The study in %s was not planned on a local file. Continue it with the program that planned it, such as pcal-spark."
              .formatted(folder.path()));
    }
    Path beside =
        real(folder.path()).resolve(source.getOrDefault(RELATIVE_PATH, planned)).normalize();
    DataFile changed = null;
    for (Path candidate : List.of(beside, Path.of(planned))) {
      if (Files.exists(candidate)) {
        DataFile file = new DataFile(candidate, described(reader, withJoinsFound(folder, source)));
        if (file.matches(source)) {
          return file;
        }
        changed = changed == null ? file : changed;
      }
    }
    if (changed == null) {
      throw new InputException(
          "The study's data file %s is gone. If it has moved, say where with --data FILE."
              .formatted(planned));
    }
    return changed;
  }

  /**
   * Returns the file that takes the place of a described one, read in the same way unless the
   * reader chooses otherwise. Ask whether it {@link #matches}.
   */
  public static DataFile replacing(Map<String, String> source, Path path, TableReader reader) {
    return new DataFile(path, described(reader, source).withChoices(reader.choices()));
  }

  /** Returns a description in which joined files that moved along with the folder are found. */
  private static Map<String, String> withJoinsFound(
      StudyFolder folder, Map<String, String> source) {
    Map<String, String> found = new LinkedHashMap<>(source);
    for (int n = 1; source.containsKey(RELATIVE_JOIN + n); n++) {
      Path beside = real(folder.path()).resolve(source.get(RELATIVE_JOIN + n)).normalize();
      if (Files.exists(beside)) {
        found.put(Joins.FILE + n, beside.toString());
      }
    }
    return found;
  }

  private static TableReader described(TableReader reader, Map<String, String> source) {
    try {
      return reader.withChoices(source);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "The study is damaged: its source says to read the table in an impossible way (%s). Restore a copy of study.json."
              .formatted(e.getMessage()),
          e);
    }
  }

  /** Returns the path with its checksum, for a report. */
  String citation() {
    return citation(path, 0);
  }

  /** Returns the same of each joined file. */
  List<String> joinedCitations() {
    List<Path> joined = reader.joined();
    return IntStream.range(0, joined.size()).mapToObj(i -> citation(joined.get(i), i + 1)).toList();
  }

  private String citation(Path file, int position) {
    return file + " (" + checksums.get(position) + ")";
  }

  /**
   * Returns the file's length and CRC-32, as in {@code 1204 bytes, CRC-32 9f2ba7f0}, and then those
   * of joined files.
   */
  String checksum() {
    return String.join(" + ", checksums);
  }

  /** Returns whether this file has the content of a described one. */
  public boolean matches(Map<String, String> source) {
    return checksum().equals(source.get(CHECKSUM));
  }

  /**
   * Reads the table for a model.
   *
   * @throws InputException if it cannot be read, or has several rows for one item that the model
   *     neither clusters nor tells apart
   */
  public Table read(Model model) {
    return reader.withModel(model).readPool(path);
  }

  /**
   * Returns the description that a folder keeps, from which the file is {@linkplain #find found}.
   */
  public Map<String, String> describe(StudyFolder folder) {
    Map<String, String> source = new LinkedHashMap<>(reader.choices());
    Path home = real(folder.path());
    describe(real(path), home, PATH, RELATIVE_PATH, source);
    for (int n = 1; n <= reader.joined().size(); n++) {
      describe(real(reader.joined().get(n - 1)), home, Joins.FILE + n, RELATIVE_JOIN + n, source);
    }
    source.put(CHECKSUM, checksum());
    return source;
  }

  private static void describe(
      Path file, Path home, String key, String relativeKey, Map<String, String> source) {
    source.put(key, file.toString());
    if (file.getRoot().equals(home.getRoot())) {
      source.put(
          relativeKey,
          home.relativize(file).toString().replace(file.getFileSystem().getSeparator(), "/"));
    }
  }

  /** Returns an absolute path without links, as far as it exists. */
  private static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(absolute.getFileName()).normalize();
    }
  }

  private static String checksum(Path path) {
    TableReader.requireFile(path);
    CRC32 crc = new CRC32();
    long length = 0;
    byte[] buffer = new byte[1 << 16];
    try {
      for (Path part : Files.isDirectory(path) ? Folders.parts(path) : List.of(path)) {
        if (!part.equals(path)) {
          // A partition's values stand in the names of its folders.
          path.relativize(part).forEach(name -> crc.update(name.toString().getBytes(UTF_8)));
        }
        try (InputStream in = Files.newInputStream(part)) {
          for (int read; (read = in.read(buffer)) >= 0; length += read) {
            crc.update(buffer, 0, read);
          }
        }
      }
    } catch (IOException e) {
      throw Failures.cannotRead(path, e);
    }
    return length + " bytes, CRC-32 " + HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
