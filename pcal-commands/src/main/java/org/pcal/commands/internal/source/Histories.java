package org.pcal.commands.internal.source;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.pcal.api.InputException;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.ModelOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.core.Model;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;

/** Reads the files and studies that {@code --history} names. */
public final class Histories {
  private static final Pattern READING_OPTION =
      Pattern.compile("--(decimal|encoding|separator|sheet|read-as|text)\\b");
  private static final String CONVERT =
      " Here that option would describe the table, so give it to pcal table FILE --format csv, and name what that prints.";

  private Histories() {}

  /**
   * Returns the model of a table, with its history.
   *
   * @param source opens the tables of earlier studies
   */
  public static Model model(
      ModelOptions options, PoolSource source, EngineOptions engine, Output output) {
    Model model = options.create();
    if (source.relocates()) {
      // The command is about to refuse --data and its like, which are not for a new table.
      // Until then they would be taken to say where an earlier study's table has moved.
      return model;
    }
    // A plain reader, since the user's reading options, such as joins, describe the new table.
    TableReader reader = engine.reader().withWarnings(output::warn);
    for (Path path : options.history()) {
      Model known = model;
      String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
      StudyFolder folder = StudyFolder.at(path);
      try {
        model =
            folder.exists()
                ? new Studies(engine.pcal(), source, output)
                    .read(
                        folder,
                        reader,
                        stored -> stored,
                        (study, pool) -> known.plusHistory(name, study))
                : known.plusHistory(name, output.counting(reader).withModel(known).read(path));
      } catch (InputException e) {
        throw new InputException(
            "Cannot use the history %s%s. %s%s"
                .formatted(
                    path,
                    folder.exists() ? " until pcal status opens it" : "",
                    e.getMessage(),
                    !folder.exists()
                            && READING_OPTION.matcher(String.valueOf(e.getMessage())).find()
                        ? CONVERT
                        : ""),
            e);
      }
    }
    return model;
  }
}
