package org.pcal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.IntervalOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.io.TableReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Walks through a study of a generated table, by way of real files. */
@Command(
    description = "Walk through a study of a generated table, and show the gain over labels alone.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
final class DemoCommand implements Runnable {
  @Option(
      names = "--weekly",
      description = "Show two weeks of an evaluation: a gate by topic, and a history.")
  boolean weekly;

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description = "Keep the files in a new folder, to try the other commands on.")
  @Nullable Path keep;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The source of the table and the draws. Default: 1.")
  long seed = 1;

  @Mixin IntervalOptions intervals;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    intervals.check();
    if (keep != null && Files.exists(keep)) {
      throw new InputException(keep + " is there already. Name a new folder.");
    }
    try {
      Path home =
          keep == null ? Files.createTempDirectory("pcal-demo") : Files.createDirectories(keep);
      try {
        walk(home);
      } finally {
        if (keep == null) {
          delete(home);
        }
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot write the demo's files ("
              + e.getMessage()
              + "). Name a folder for them with --keep.",
          e);
    }
  }

  private void walk(Path home) throws IOException {
    TableReader reader = engine.reader().withWarnings(output::warn);
    Demo demo = new Demo(home, seed, engine.pcal(), reader, intervals, output, keep != null);
    if (weekly) {
      new WeeklyDemo(demo).walk();
    } else {
      new EssayDemo(demo).walk();
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
