package org.pcal.commands.internal.source;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.commands.internal.options.Output;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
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
          "With --data: go on although the file differs. Only if no cell that the study uses has changed.")
  boolean acceptChanged;

  @Override
  public boolean isStudy(String location) {
    Path path = Path.of(location);
    if (!Files.exists(path)) {
      throw new InputException("There is no study or table " + path + ". Check its name.");
    }
    return Files.isDirectory(path);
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
  public void relocate(Pcal pcal, StudyFolder folder, TableReader reader, Output output) {
    if (moved == null) {
      if (acceptChanged) {
        throw new InputException("Name the changed file too: --data FILE --accept-changed-data.");
      }
      return;
    }
    StudyFolder.Contents stored = folder.read();
    DataFile file = DataFile.replacing(stored.source(), moved, reader);
    if (!file.matches(stored.source())) {
      if (!acceptChanged) {
        throw new InputException(
            moved
                + " differs from the file that the study was planned on. Name an unchanged copy or, if no cell that the study uses has changed, add --accept-changed-data.");
      }
      output.warn(
          "The study now uses %s, which differs from the file that it was planned on. Its intervals are valid only if no cell that it uses has changed."
              .formatted(moved));
    }
    pcal.resume(file.read(stored.model()), stored.model(), stored.ledger());
    folder.updateSource(file.describe(folder));
  }

  @Override
  public OpenPool reopen(
      StudyFolder folder,
      StudyFolder.Contents held,
      Model model,
      TableReader reader,
      Output output) {
    DataFile file = DataFile.find(folder, held.source(), reader);
    return new FilePool(file, file.read(model));
  }
}
