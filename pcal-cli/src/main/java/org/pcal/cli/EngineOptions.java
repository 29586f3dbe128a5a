package org.pcal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.core.Pcal;
import picocli.CommandLine.Option;

/** The options that set up the facade. */
final class EngineOptions {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A plugin, or a library that one needs. Repeatable.")
  List<Path> jars = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Never changes a result. Default: every processor.")
  @Nullable Integer threads;

  Pcal create() {
    Pcal pcal = Pcal.create(PluginLoader.of(jars));
    return threads == null ? pcal : pcal.withThreads(threads);
  }
}
