package org.pcal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.DataFile;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import org.pcal.io.internal.options.Output;
import picocli.CommandLine.Option;

/** Opens a stored study with its table, which the options may say has moved or changed. */
final class StudyOptions {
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

  /** Refuses these options where there is no stored study. */
  void requireNone() {
    if (moved != null || acceptChanged) {
      throw new InputException(
          "--data and --accept-changed-data are for a stored study. Leave them out when you name a table.");
    }
  }

  /**
   * Points the study at the file that {@code --data} names, if its rows are the study's.
   *
   * @param reader the choices of how to read that file, where they differ from the stored ones
   */
  void relocate(Pcal pcal, StudyFolder folder, TableReader reader, Output output) {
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

  /** Returns the study that a folder holds, without repeating the warnings about its table. */
  static Study resume(Pcal pcal, StudyFolder folder, StudyFolder.Contents stored) {
    TableReader quiet = TableReader.create().withWarnings(warning -> {});
    Table table = DataFile.find(folder, stored.source(), quiet).read(stored.model());
    return pcal.resume(table, stored.model(), stored.ledger());
  }
}
