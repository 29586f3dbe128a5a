package org.pcal.spark.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.source.OpenPool;
import org.pcal.commands.internal.source.PoolSource;
import org.pcal.core.Model;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import org.pcal.io.internal.join.Joins;
import org.pcal.io.internal.table.Settings;
import org.pcal.spark.SparkPool;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Pools that Spark reads, and the options that say where they are and how it does. */
final class SparkSource implements PoolSource {

  @Option(
      names = "--data-format",
      paramLabel = "NAME",
      description = "Spark's reader. Default: csv or json if the name says so, else parquet.")
  @Nullable String format;

  @Option(
      names = "--option",
      paramLabel = "KEY=VALUE",
      description = "An option of that reader, such as sep=;. A new study stores it.")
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

  @SuppressWarnings("NullAway.Init") // Picocli fills it before a command runs.
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Override
  public boolean isStudy(String location) {
    // A table is a folder too, and its address may be no local path.
    return new File(location).isDirectory() && StudyFolder.at(Path.of(location)).exists();
  }

  @Override
  public OpenPool open(String path, Model model, TableReader reader) {
    if (moved != null || acceptChanged) {
      throw new InputException(
          "--data and --accept-changed-data are for a stored study. Leave them out.");
    }
    return read(
        Source.of(path, Optional.ofNullable(format), options(Map.of(), reader), false),
        Map.of(),
        model,
        keepingAClassNamedNa(model, reader));
  }

  /** NA is a blank in CSV, so a model that lists it as a class keeps its classes as written. */
  private TableReader keepingAClassNamedNa(Model model, TableReader reader) {
    if (!model.settings().getOrDefault("classes", List.of()).contains("NA")) {
      return reader;
    }
    Schema schema = beside(EngineOptions.class).pcal().schema(model);
    return reader
        .withText(schema.names(Schema.Role.OUTCOME))
        .withText(schema.names(Schema.Role.PREDICTION));
  }

  @Override
  public OpenPool reopen(
      StudyFolder folder, Map<String, String> description, Model model, TableReader reader) {
    return read(locate(description, reader), description, model, reader);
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

  private Source locate(Map<String, String> description, TableReader reader) {
    Optional<Source> planned = Source.described(description);
    if (moved == null && planned.isEmpty()) {
      throw new InputException(
          "The study was not planned on Spark. Name its table with --data PATH.");
    }
    return Source.of(
        moved == null ? planned.orElseThrow().path() : moved,
        Optional.ofNullable(format).or(() -> planned.map(Source::format)),
        options(planned.map(Source::options).orElseGet(() -> textOptions(description)), reader),
        planned.map(Source::original).orElse(false));
  }

  /** Returns the options of Spark's reader: those given over those stored. */
  private Map<String, String> options(Map<String, String> stored, TableReader reader) {
    if (!Collections.disjoint(reader.choices().keySet(), List.of("decimal", "sheet", "readAs"))) {
      throw new InputException(
          "Spark reads the table itself, so --decimal, --sheet and --read-as do not apply to it. Use --data-format and --option, or convert the file with pcal table.");
    }
    Map<String, String> all = new TreeMap<>(stored);
    all.putAll(textOptions(reader.choices()));
    all.putAll(options);
    return all;
  }

  private static Map<String, String> textOptions(Map<String, String> choices) {
    Map<String, String> named = new TreeMap<>();
    Optional.ofNullable(choices.get("encoding")).ifPresent(name -> named.put("encoding", name));
    Optional.ofNullable(choices.get("separator")).ifPresent(mark -> named.put("sep", mark));
    return named;
  }

  private ClusterPool read(
      Source source, Map<String, String> stored, Model model, TableReader reader) {
    EngineOptions engine = beside(EngineOptions.class);
    engine.jars().forEach(jar -> Source.session().sparkContext().addJar(jar.toUri().toString()));
    Joins joins = Joins.NONE.orElse(reader.choices()).orElse(stored);
    List<String> text =
        Stream.concat(stored.keySet().stream(), reader.choices().keySet().stream())
            .filter(key -> key.startsWith(Settings.TEXT_CHOICE))
            .map(key -> key.substring(Settings.TEXT_CHOICE.length()))
            .toList();
    Schema schema =
        engine
            .pcal()
            .schema(model)
            .plus(
                text.stream()
                    .map(name -> new Schema.Field(name, Schema.Type.TEXT, Schema.Role.OTHER, 0))
                    .toList());
    Map<String, String> choices = new TreeMap<>(joins.choices());
    choices.replaceAll(
        (key, value) ->
            key.startsWith(Joins.FILE) ? Path.of(value).toAbsolutePath().toString() : value);
    text.forEach(name -> choices.put(Settings.TEXT_CHOICE + name, "true"));

    Dataset<Row> rows = source.reading(() -> source.load(schema));
    SparkPool kept =
        source.reading(
            () -> SparkPool.of(rows, joins.files().isEmpty() ? model : withoutCluster(model)));
    try {
      Output output = beside(Output.class);
      TableReader files = output.listenTo(engine.reader()).withText(text).withModel(model);
      files = source.encoding().map(files::withEncoding).orElse(files);
      Blocks<Table> joined = Lookup.join(kept, joins, schema, files, output);
      return new ClusterPool(source, kept, joined, choices, Fingerprint.of(joined, rows.schema()));
    } catch (RuntimeException e) {
      kept.close();
      throw e;
    }
  }

  /** The cluster may come from a joined file. */
  private static Model withoutCluster(Model model) {
    Map<String, List<String>> settings = new HashMap<>(model.settings());
    settings.remove("cluster");
    return Model.fromSettings(settings);
  }

  /** Returns another group of the running command's options. */
  private <T> T beside(Class<T> type) {
    return command.mixins().values().stream()
        .map(CommandSpec::userObject)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow();
  }
}
