package org.pcal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import org.pcal.annotate.internal.AnnotateCommand;
import org.pcal.commands.internal.FrontEnd;
import org.pcal.commands.internal.command.AdviseCommand;
import org.pcal.commands.internal.command.BacktestCommand;
import org.pcal.commands.internal.command.PluginsCommand;
import org.pcal.commands.internal.command.TableCommand;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.source.FileSource;
import org.pcal.core.PcalModule;

/** The entry point of {@code pcal}. */
public final class Main {
  private Main() {}

  /**
   * Runs a command, and exits with 0 on success, 2 for bad input, 3 for a requirement that is not
   * met and 1 for a fault of PCAL's.
   */
  public static void main(String[] args) {
    prepareProcess();
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    String[] words = WindowsArguments.restore(args, System.getenv(WindowsArguments.VARIABLE));
    System.exit(run(out, new PrintWriter(System.err, true, UTF_8), words));
  }

  /** Makes the settings that suit a process of PCAL's own, and that a host must be spared. */
  static void prepareProcess() {
    // Picocli would look for Groovy and load converters that no option uses.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // Guice would generate classes and record stack traces, which pay only for a long-lived
    // injector.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    // Under its usual name, this configuration would replace that of a host with the same jar.
    System.getProperties().putIfAbsent("logback.configurationFile", "org/pcal/cli/logback.xml");
    EngineOptions.preload();
    // Whatever a plugin or its libraries print must stay out of the results.
    System.setOut(System.err);
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(Modules.EMPTY_MODULE, out, err, args);
  }

  /**
   * Runs a command within a host program, and returns its exit code.
   *
   * @param overrides bindings that add to or replace those of {@link PcalModule}
   */
  public static int run(Module overrides, PrintWriter out, PrintWriter err, String... args) {
    return new FrontEnd(
            "pcal",
            "Decides which rows are worth a label or a preference, then estimates with valid intervals.",
            FileSource::new)
        .add("demo", DemoCommand::new)
        .add("table", TableCommand::new)
        .add("advise", AdviseCommand::new)
        .addStudyCommands()
        .add("annotate", AnnotateCommand::new)
        .add("backtest", BacktestCommand::new)
        .add("plugins", PluginsCommand::new)
        .add("completion", CompletionCommand::new)
        .run(overrides, out, err, args);
  }
}
