package org.pcal.commands.internal.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.core.Model;
import org.pcal.io.DataFile;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import picocli.CommandLine.Option;

/** Pools that are local files, which the options may say have moved or changed. */
public final class FileSource implements PoolSource {
  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "Where the study's table is now. The study remembers it.")
  @Nullable Path moved;

  @Option(
      names = "--accept-changed-data",
      description =
          "Go on although cells that the study uses have changed. Every later result says so.")
  boolean acceptChanged;

  @Override
  public boolean isStudy(String location) {
    Path path = Path.of(location);
    if (!Files.exists(path)) {
      throw new InputException("There is no study or table " + path + ". Check its name.");
    }
    return Files.isDirectory(path) && (StudyFolder.at(path).exists() || !holdsParts(path));
  }

  /** Returns whether a folder looks like a table in parts, as Spark and Arrow write one. */
  private static boolean holdsParts(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.anyMatch(
          entry ->
              entry
                  .getFileName()
                  .toString()
                  .matches("part.*|.*\\.(parquet|parq|pq)|.+=.*|\\d+_\\d+"));
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public OpenPool open(String location, Model model, TableReader reader) {
    if (moved != null || acceptChanged) {
      throw new InputException(
          "--data and --accept-changed-data are for a stored study. Leave them out when you name a table.");
    }
    DataFile file = DataFile.of(Path.of(location), reader);
    return new FilePool(file, file.read(model));
  }

  @Override
  public OpenPool reopen(
      StudyFolder folder, Map<String, String> description, Model model, TableReader reader) {
    Map<String, String> given = reader.choices();
    Map<String, String> chosen = new HashMap<>(description);
    chosen.replaceAll(given::getOrDefault);
    DataFile file =
        moved == null
            ? DataFile.locate(folder, chosen, reader)
            : DataFile.replacing(description, moved, reader);
    return new FilePool(file, file.read(model));
  }

  @Override
  public boolean acceptsChange() {
    return acceptChanged;
  }

  @Override
  public boolean relocates() {
    return moved != null || acceptChanged;
  }
}
