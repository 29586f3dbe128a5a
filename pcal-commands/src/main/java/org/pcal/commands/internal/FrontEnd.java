package org.pcal.commands.internal;

import com.google.inject.Module;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.pcal.api.InputException;
import org.pcal.commands.internal.command.AnswersCommand;
import org.pcal.commands.internal.command.EstimateCommand;
import org.pcal.commands.internal.command.ExportCommand;
import org.pcal.commands.internal.command.PlanCommand;
import org.pcal.commands.internal.command.RecordCommand;
import org.pcal.commands.internal.command.StatusCommand;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.source.PoolSource;
import org.pcal.core.PcalModule;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IFactory;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** A program's commands over one source of pools: it parses, runs and turns failures into codes. */
public final class FrontEnd {
  private final String name;
  private final String description;
  private final Supplier<PoolSource> sources;
  private final Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
  private final Errors errors = new Errors();

  /** What every front end's help has. */
  @Command(
      scope = ScopeType.INHERIT,
      sortOptions = false,
      abbreviateSynopsis = true,
      usageHelpWidth = 100,
      synopsisSubcommandLabel = "COMMAND",
      footer = "%nOptions can be kept in a file and given as @FILE.")
  static final class Root {
    @Option(
        names = {"-h", "--help"},
        usageHelp = true,
        scope = ScopeType.INHERIT,
        order = Integer.MAX_VALUE,
        description = "-h shows the options that most users need, and --help all.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;
  }

  public FrontEnd(String name, String description, Supplier<PoolSource> sources) {
    this.name = name;
    this.description = description;
    this.sources = sources;
  }

  /** Adds a picocli command: a {@code Runnable}, or a {@code Callable} of the exit code. */
  public FrontEnd add(String name, Supplier<Object> command) {
    commands.put(name, command);
    return this;
  }

  /** Says what to print before a kind of failure that is neither PCAL's fault nor the input's. */
  public FrontEnd explain(Class<? extends Exception> failure, String explanation) {
    errors.explain(failure, explanation);
    return this;
  }

  /** Adds the commands that work on any source of pools. */
  public FrontEnd addStudyCommands() {
    return add("plan", PlanCommand::new)
        .add("export", ExportCommand::new)
        .add("record", RecordCommand::new)
        .add("status", StatusCommand::new)
        .add("answers", AnswersCommand::new)
        .add("estimate", EstimateCommand::new);
  }

  /**
   * Runs a command, and returns its exit code.
   *
   * @param overrides bindings that add to or replace those of the options and of {@link PcalModule}
   */
  public int run(Module overrides, PrintWriter out, PrintWriter err, String... args) {
    try (EngineOptions engine = new EngineOptions(overrides)) {
      String[] words = args.length == 0 ? new String[] {"--help"} : OptionFiles.expand(args);
      int code = parser(engine, words).setOut(out).setErr(err).execute(words);
      if (out.checkError() && code == ExitCode.OK) {
        throw new InputException(
            "The command has run, but its result could not be written to standard output.");
      }
      return code;
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      return Errors.report(e, List.of(), err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private CommandLine parser(EngineOptions engine, String... words) {
    IFactory mixins = mixins(engine);
    CommandLine line = new CommandLine(new Root(), mixins).setCommandName(name);
    line.getCommandSpec().usageMessage().description(description);
    // Reading a command's annotations takes a good part of a short run, so skip the others'.
    boolean one =
        words.length > 0 && commands.containsKey(words[0]) && !words[0].equals("completion");
    commands.forEach(
        (word, command) -> {
          if (!one || word.equals(words[0])) {
            line.addSubcommand(word, new CommandLine(command.get(), mixins));
          }
        });
    // Picocli gets no lambda: the launcher's class archive would leave out the interface that one
    // implements, and every class of picocli's that implements it too.
    boolean brief = !List.of(words).contains("--help");
    for (CommandLine command : line.getSubcommands().values()) {
      command
          .getHelpSectionMap()
          .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, new HelpPages(brief));
    }
    String version = FrontEnd.class.getPackage().getImplementationVersion();
    line.getCommandSpec()
        .version("pcal " + Objects.requireNonNullElse(version, "development build"));
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(errors)
        .setExecutionExceptionHandler(errors);
  }

  private IFactory mixins(EngineOptions engine) {
    return new IFactory() {
      @Override
      public <K> K create(Class<K> type) throws Exception {
        if (type == PoolSource.class) {
          return type.cast(sources.get());
        }
        return type == EngineOptions.class
            ? type.cast(engine)
            : CommandLine.defaultFactory().create(type);
      }
    };
  }
}
