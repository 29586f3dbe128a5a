package org.pcal.commands.internal.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.io.Report;
import picocli.CommandLine.Option;

/** The options of the commands that give intervals: their level, and a page to show them on. */
public final class IntervalOptions {
  public static final double DEFAULT_LEVEL = 0.95;

  @Option(
      names = "--level",
      paramLabel = "LEVEL",
      description = "The confidence level. Default: 0.95.")
  double level = DEFAULT_LEVEL;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write one self-contained page with plots.")
  @Nullable Path file;

  public double level() {
    return level;
  }

  /** Refuses a page that could not be written, before any long work. */
  public void check() {
    if (file == null) {
      return;
    }
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".html") && !name.endsWith(".htm")) {
      throw new InputException("The report's name must end in .html, but is " + file + ".");
    }
    Path folder = file.toAbsolutePath().resolveSibling("");
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          "There is no folder " + folder + " for the report. Create it, or name another.");
    }
  }

  /** Prints a report, and then writes the page, so that a full disk does not cost the result. */
  public void publish(Report report, Output output) {
    output.print(report);
    if (file != null) {
      output.complete(report).writeHtml(file);
    }
  }
}
