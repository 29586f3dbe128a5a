package org.pcal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints the shell's completion script. */
@Command(description = "Print a completion script for bash and zsh.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
final class CompletionCommand implements Runnable {
  @Spec CommandSpec spec;

  /** Writes the script to a file, for the archive. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]);
    Files.createDirectories(file.resolveSibling(""));
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      Main.run(out, new PrintWriter(System.err, true, UTF_8), "completion");
    }
  }

  @Override
  public void run() {
    spec.commandLine().getOut().print(AutoComplete.bash("pcal", spec.root().commandLine()));
  }
}
