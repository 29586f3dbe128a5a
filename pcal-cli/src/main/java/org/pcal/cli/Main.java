package org.pcal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.pcal.api.InputException;
import org.pcal.io.internal.options.Errors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code pcal}. */
@Command(
    name = "pcal",
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Decides which rows are worth a label or a preference, then estimates with valid intervals.",
    footer = "%nOptions can be kept in a file and given as @FILE.")
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs a command, and exits with 0 on success, 2 for bad input and 1 for a fault of PCAL's. */
  public static void main(String[] args) {
    // Picocli would look for Groovy and load converters that no option uses.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    // Whatever a plugin or its libraries print must stay out of the results.
    System.setOut(System.err);
    System.exit(run(out, new PrintWriter(System.err, true, UTF_8), args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      requireOptionFiles(args);
      int code =
          commandLine(args)
              .setOut(out)
              .setErr(err)
              .execute(args.length == 0 ? new String[] {"--help"} : args);
      if (out.checkError() && code == ExitCode.OK) {
        throw new InputException(
            "The command has run, but its result could not be written to standard output.");
      }
      return code;
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      return Errors.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static CommandLine commandLine(String... args) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("demo", DemoCommand::new);
    commands.put("advise", AdviseCommand::new);
    commands.put("plan", PlanCommand::new);
    commands.put("record", RecordCommand::new);
    commands.put("status", StatusCommand::new);
    commands.put("estimate", EstimateCommand::new);
    commands.put("backtest", BacktestCommand::new);
    commands.put("plugins", PluginsCommand::new);
    commands.put("completion", CompletionCommand::new);
    // Reading a command's annotations takes a good part of a short run, so skip the others'.
    if (args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion")) {
      commands.keySet().removeIf(name -> !name.equals(args[0]));
    }
    CommandLine line = new CommandLine(new Main());
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    line.getCommandSpec()
        .version(
            "pcal "
                + Objects.requireNonNullElse(
                    Main.class.getPackage().getImplementationVersion(), "development build"));
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler((e, given) -> Errors.reportUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> Errors.report(e, command.getErr()));
  }

  /**
   * Picocli would take the name of a missing file for an argument, and complain of something else.
   */
  private static void requireOptionFiles(String... args) {
    for (String arg : args) {
      if (arg.startsWith("@") && !arg.startsWith("@@")) {
        Path file = Path.of(arg.substring(1));
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
          throw new InputException(
              "Cannot read the file of options '%s'. Check its name or, for a value that starts with @, write @@."
                  .formatted(file));
        }
        if (Files.isRegularFile(file) && startsWithMark(file)) {
          throw new InputException(
              "The file of options '%s' starts with a byte-order mark. Save it as plain UTF-8."
                  .formatted(file));
        }
      }
    }
  }

  private static boolean startsWithMark(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return Set.of(0xef, 0xfe, 0xff).contains(in.read());
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + e.getMessage() + ".", e);
    }
  }
}
