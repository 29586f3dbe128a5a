package org.pcal.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.pcal.api.Table;
import org.pcal.commands.internal.options.IntervalOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.core.Budget;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.DataFile;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;

/**
 * What a demo works with, and the steps that demos share.
 *
 * @param home the folder for its files
 * @param kept whether that folder stays, so that a user can try other commands on it
 */
record Demo(
    Path home,
    long seed,
    Pcal pcal,
    TableReader reader,
    IntervalOptions intervals,
    Output output,
    boolean kept) {

  /** A study in its folder, with the table that it was planned on. */
  record Stored(StudyFolder folder, Table table, Study planned) {}

  /** Does what {@code pcal plan FILE --study NAME} does. */
  Stored plan(String file, String name, Model model, Budget budget) {
    StudyFolder folder = StudyFolder.at(home.resolve(name));
    DataFile data = DataFile.of(home.resolve(file), reader);
    Table table = data.read(model);
    Study planned = pcal.study(table, model).plan(budget);
    folder.create(planned, data.describe(folder));
    return new Stored(folder, table, planned);
  }

  /** Does what {@code pcal record NAME FILE} does. */
  Study record(Stored study, String file) {
    Model model = study.planned().model();
    Table answers = reader.readAnswers(home.resolve(file), model);
    return study
        .folder()
        .update(held -> pcal.resume(study.table(), model, held.ledger()).record(answers));
  }

  /** Returns what a shown {@code plan} needs to draw the same rows. */
  String seedOption() {
    return seed == 1 ? "" : " --seed " + seed;
  }

  /** Returns what a shown {@code estimate} needs to give the same intervals. */
  String levelOption() {
    double level = intervals.level();
    return level == IntervalOptions.DEFAULT_LEVEL ? "" : " --level " + level;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
  void say(String format, Object... values) {
    output.narrate(String.format(Locale.ROOT, format, values));
  }
}
