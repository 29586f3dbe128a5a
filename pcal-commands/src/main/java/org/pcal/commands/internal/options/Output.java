package org.pcal.commands.internal.options;

import java.io.PrintWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.pcal.api.Table;
import org.pcal.io.Report;
import org.pcal.io.TableWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints a command's result to standard output, and all else to standard error. */
public final class Output {
  enum Format {
    TEXT,
    JSON,
    CSV
  }

  private final List<String> warnings = new ArrayList<>();

  @SuppressWarnings("NullAway.Init") // Picocli fills it before a command runs.
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json or csv.")
  Format format = Format.TEXT;

  /** Keeps a warning for the result, so that a command that fails prints one message only. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Returns a report with the warnings so far. */
  Report complete(Report report) {
    List<String> all = new ArrayList<>(repeatedOptions());
    all.addAll(warnings);
    return report.withWarnings(all);
  }

  /**
   * An option of one value may be given again, to override a file of options, but never silently.
   */
  private List<String> repeatedOptions() {
    return command.options().stream()
        .filter(
            option ->
                !option.isMultiValue() && Set.copyOf(option.originalStringValues()).size() > 1)
        .map(
            option ->
                "%s is given more than once, and the later wins: '%s'.%s"
                    .formatted(
                        option.longestName(),
                        option.originalStringValues().get(option.originalStringValues().size() - 1),
                        option.longestName().equals("--cluster")
                            ? " For crossed clusters write --cluster "
                                + String.join(",", option.originalStringValues())
                                + "."
                            : ""))
        .toList();
  }

  public void print(Report report) {
    Report whole = complete(report);
    command
        .commandLine()
        .getOut()
        .append(
            switch (format) {
              case TEXT -> whole.text();
              case JSON -> whole.json();
              case CSV -> whole.csv();
            })
        .flush();
    whole.warnings().forEach(warning -> tell("warning: " + warning));
  }

  /** Prints a whole table as CSV, or else its summary. */
  public void print(Table table, Supplier<Report> summary) {
    if (format == Format.CSV) {
      TableWriter.write(table, command.commandLine().getOut());
      warnings.forEach(warning -> tell("warning: " + warning));
    } else {
      print(summary.get());
    }
  }

  /** Prints the one result of a command that goes on running, and the warnings so far. */
  public void announce(URI address) {
    String line = format == Format.JSON ? "{\"address\": \"" + address + "\"}" : address.toString();
    command.commandLine().getOut().append(line).append('\n').flush();
    warnings.forEach(warning -> tell("warning: " + warning));
  }

  /** Prints a line around the result, unless a program is to read that. */
  public void narrate(String line) {
    if (format == Format.TEXT) {
      command.commandLine().getOut().append(line).append('\n').flush();
    }
  }

  /** Tells a person what to do next. */
  public void advise(String advice) {
    if (format == Format.TEXT) {
      tell(advice);
    }
  }

  /** Returns standard error. */
  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Keeps line breaks and escape codes in a user's text from acting on the terminal. */
  public static String oneLine(String message) {
    return message.replaceAll("\\p{Cc}", " ");
  }

  private void tell(String message) {
    err().println(oneLine(message));
  }
}
