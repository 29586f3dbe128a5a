package org.pcal.spark.internal;

import java.io.File;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.commands.internal.source.OpenPool;
import org.pcal.commands.internal.source.PoolSource;
import org.pcal.core.Model;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import picocli.CommandLine.Option;

/** Pools that Spark reads, and the options that say where they are and how it does. */
final class SparkSource implements PoolSource {
  @Option(
      names = "--data-format",
      paramLabel = "NAME",
      description = "Spark's reader. Default: csv for a name in .csv or .tsv, else parquet.")
  @Nullable String format;

  @Option(
      names = "--option",
      paramLabel = "KEY=VALUE",
      description = "An option of that reader, such as multiLine=true. A new study stores it.")
  Map<String, String> options = new TreeMap<>();

  @Option(
      names = "--data",
      paramLabel = "PATH",
      description = "For a stored study: read its table from here, in this command.")
  @Nullable String moved;

  @Option(
      names = "--accept-changed-data",
      description = "Go on although cells that the study uses have changed. The result says so.")
  boolean acceptChanged;

  @Override
  public boolean isStudy(String location) {
    // A table is a folder too, and its address may be no local path.
    return new File(location, "study.json").exists();
  }

  @Override
  public OpenPool open(String path, Model model, TableReader reader) {
    if (moved != null || acceptChanged) {
      throw new InputException(
          "--data and --accept-changed-data are for a stored study. Leave them out.");
    }
    return Source.of(path, Optional.ofNullable(format), options).open(model);
  }

  @Override
  public OpenPool reopen(
      StudyFolder folder, Map<String, String> description, Model model, TableReader reader) {
    return locate(description).open(model);
  }

  @Override
  public boolean acceptsChange() {
    return acceptChanged;
  }

  /** A cluster's copies come and go, so {@code --data} holds for one command. */
  @Override
  public boolean relocates() {
    return false;
  }

  private Source locate(Map<String, String> description) {
    Optional<Source> planned = Source.described(description);
    if (moved == null && planned.isEmpty()) {
      throw new InputException(
          "The study was not planned on Spark. Name its table with --data PATH.");
    }
    Map<String, String> all = new TreeMap<>(planned.map(Source::options).orElse(Map.of()));
    all.putAll(options);
    return Source.of(
        moved == null ? planned.orElseThrow().path() : moved,
        Optional.ofNullable(format).or(() -> planned.map(Source::format)),
        all);
  }
}
