package org.pcal.spark.internal;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.StudyFolder;
import org.pcal.io.internal.options.Output;
import picocli.CommandLine.Option;

/** The options that say where a table is and how Spark reads it. */
final class SourceOptions {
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
      description = "Go on although the table differs. Only if no cell that the study uses has.")
  boolean acceptChanged;

  /** Returns a table that no study describes yet. */
  Source named(String path) {
    if (moved != null || acceptChanged) {
      throw new InputException(
          "--data and --accept-changed-data are for a stored study. Leave them out.");
    }
    return Source.of(path, Optional.ofNullable(format), options);
  }

  /** Takes a step with a stored study, under its own model or a revision of it. */
  <T> T resume(StudyFolder.Contents stored, Model model, Output output, Function<Study, T> step) {
    Source source = locate(stored.source());
    return source.open(
        model,
        (pool, fingerprint) -> {
          if (!fingerprint.equals(stored.source().get(Source.FINGERPRINT))) {
            acceptChange(source, output);
          }
          return step.apply(Pcal.create().resume(pool, model, stored.ledger()));
        });
  }

  private Source locate(Map<String, String> description) {
    Optional<Source> planned = Source.described(description);
    if (moved == null && planned.isEmpty()) {
      throw new InputException(
          "The study was not planned on Spark. Name its table: --data PATH --accept-changed-data.");
    }
    Map<String, String> all = new TreeMap<>(planned.map(Source::options).orElse(Map.of()));
    all.putAll(options);
    return Source.of(
        moved == null ? planned.orElseThrow().path() : moved,
        Optional.ofNullable(format).or(() -> planned.map(Source::format)),
        all);
  }

  private void acceptChange(Source source, Output output) {
    String fact =
        "The table %s is not known to be the one that the study was planned on."
            .formatted(source.path());
    if (!acceptChanged) {
      throw new InputException(
          fact
              + " If it has changed, restore it or name an unchanged copy with --data. If no cell"
              + " that the study uses has changed, add --accept-changed-data.");
    }
    output.warn(fact + " The intervals are valid only if no cell that the study uses has changed.");
  }
}
