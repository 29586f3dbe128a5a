package org.pcal.examples.benchmark;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands behind {@code benchmarks/method.sh}. */
@Command(
    name = "method.sh",
    description = "Measures the default method.",
    mixinStandardHelpOptions = true,
    subcommands = {Speed.class, AdviceError.class, TrapWarnings.class, CoverageGrid.class})
final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Benchmarks()).execute(args));
  }
}
