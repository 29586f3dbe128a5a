package org.pcal.commands.internal.options;

import java.io.PrintWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pcal.api.Reading;
import org.pcal.api.Table;
import org.pcal.io.Report;
import org.pcal.io.TableReader;
import org.pcal.io.TableWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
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
  private final Set<String> notes = new LinkedHashSet<>();

  /** The warnings about files, which may explain why a command fails. */
  private final Set<String> fileWarnings = new LinkedHashSet<>();

  private final Set<Reading> readings = new LinkedHashSet<>();
  private boolean readsFiles;

  @SuppressWarnings("NullAway.Init") // Picocli fills it before a command runs.
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json or csv.")
  Format format = Format.TEXT;

  /** Keeps a warning for the result. A command that fails does not print it. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Returns a reader whose warnings, notes and counts of records go with the result. */
  public TableReader listenTo(TableReader reader) {
    return counting(reader).withWarnings(this::warnOfFile).withNotes(this::note);
  }

  /** Returns a reader whose counts of records go with the result. */
  public TableReader counting(TableReader reader) {
    readsFiles = true;
    return reader.withReadings(this::count);
  }

  /** Keeps a warning about a file, which becomes part of the error if the command fails. */
  public void warnOfFile(String warning) {
    if (fileWarnings.add(warning)) {
      warn(warning);
    }
  }

  /** Keeps a count of a file's records for the result. */
  public void count(Reading reading) {
    readings.add(reading);
  }

  /** Returns the warnings about files that a command has not printed yet. */
  public static List<String> fileWarnings(CommandSpec command) {
    for (CommandSpec mixin : command.mixins().values()) {
      if (mixin.userObject() instanceof Output output) {
        return List.copyOf(output.fileWarnings);
      }
    }
    return List.of();
  }

  /**
   * Warns that an option has no effect, if it was given. That is no error, since one file of
   * options serves several commands.
   */
  public void ignore(String option, String reason) {
    if (command.commandLine().getParseResult().hasMatchedOption(option)) {
      warn("%s is not used, since %s.".formatted(option, reason));
    }
  }

  /** Returns the columns that the running command is to show, if it has that option. */
  public List<String> shownColumns() {
    return Lists.names(
        command.commandLine().getParseResult().matchedOptionValue("--show", List.<String>of()));
  }

  /** Keeps a fact that is no reason for doubt, to be printed before the warnings. */
  public void note(String note) {
    notes.add(note);
  }

  /** Returns a report with the warnings so far. */
  Report complete(Report report) {
    Report warned = report.withWarnings(warnings());
    return readsFiles ? warned.withReadings(List.copyOf(readings)) : warned;
  }

  private List<String> warnings() {
    return Stream.concat(command.options().stream().flatMap(Output::overridden), warnings.stream())
        .toList();
  }

  /**
   * An option, or a key of one, may be given again to override a file of options, but never
   * silently.
   */
  private static Stream<String> overridden(OptionSpec option) {
    if (option.isMultiValue() && !option.typeInfo().isMap()) {
      return Stream.empty();
    }
    Map<String, List<String>> byKey = new LinkedHashMap<>();
    for (String value : option.originalStringValues()) {
      String key = option.isMultiValue() ? value.split("=", 2)[0] : "";
      byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(value);
    }
    return byKey.values().stream()
        .filter(values -> Set.copyOf(values).size() > 1)
        .map(values -> laterWins(option.longestName(), values));
  }

  private static String laterWins(String option, List<String> values) {
    String fact =
        "%s is given more than once, and the later wins: '%s'."
            .formatted(option, values.get(values.size() - 1));
    return option.equals("--cluster")
        ? "%s For crossed clusters write --cluster %s.".formatted(fact, String.join(",", values))
        : fact;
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
    tellAll(whole.warnings());
  }

  /** Prints a whole table as CSV, or else its summary. */
  public void print(Table table, Supplier<Report> summary) {
    if (format == Format.CSV) {
      TableWriter.write(table, command.commandLine().getOut());
      tellAll(warnings());
    } else {
      print(summary.get());
    }
  }

  /** Prints a table that is meant for other programs, and so is CSV unless JSON is asked for. */
  public void printRows(Table table, Supplier<Report> json) {
    format = format == Format.JSON ? format : Format.CSV;
    print(table, json);
  }

  /** Prints the addresses of a command that goes on running, one on a line, and the warnings. */
  public void announce(List<URI> addresses) {
    for (URI address : addresses) {
      String line = format == Format.JSON ? "{\"address\": \"" + address + "\"}" : "" + address;
      command.commandLine().getOut().append(line).append('\n').flush();
    }
    tellAll(warnings());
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

  /** Prints a warning at once, as a command that goes on running must. */
  public void warnNow(String warning) {
    tell("warning: " + warning);
  }

  /** Returns standard error. */
  PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Keeps line breaks and escape codes in a user's text from acting on the terminal. */
  public static String oneLine(String message) {
    return message.replaceAll("\\p{Cc}", " ");
  }

  /** Prints a line to standard error. */
  void tell(String message) {
    err().println(oneLine(message));
  }

  private void tellAll(List<String> doubts) {
    notes.forEach(this::tell);
    doubts.forEach(this::warnNow);
    fileWarnings.clear();
  }
}
