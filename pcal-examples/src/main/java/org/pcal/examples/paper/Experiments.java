package org.pcal.examples.paper;

import org.pcal.api.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The commands behind {@code pcal-examples/paper}. */
@Command(
    name = "paper",
    description = "Runs the experiments of the PCAL paper.",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {Simulation.class, RealData.class, Generate.class})
final class Experiments {
  private Experiments() {}

  /** Runs one command, and exits with 2 for bad input. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Experiments())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof InputException)) {
                throw failure;
              }
              command.getErr().println(failure.getMessage());
              return CommandLine.ExitCode.USAGE;
            });
  }
}
