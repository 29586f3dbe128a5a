package org.pcal.examples.paper;

import java.nio.file.Path;
import org.pcal.api.InputException;
import org.pcal.io.TableWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes one {@link Generated} table, for use with the command line. */
@Command(name = "table", description = "Writes a fully labelled generated table as CSV.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Generate implements Runnable {
  @Parameters(index = "0", description = "linear, the paper's simulation, or nonlinear")
  private Generated kind;

  @Parameters(index = "1", description = "The file to write")
  private Path file;

  @Option(names = "--rows", description = "The number of rows")
  private int rows = 22_000;

  @Option(names = "--seed", description = "The source of every random choice")
  private long seed = 1;

  @Override
  public void run() {
    if (rows < 1) {
      throw new InputException("The number of rows must be at least 1, but is " + rows + ".");
    }
    TableWriter.write(kind.draw(rows, seed), file);
  }
}
