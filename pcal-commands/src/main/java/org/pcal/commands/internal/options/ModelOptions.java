package org.pcal.commands.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that make up a model. Each is named as its key in {@link Model#settings()}. */
public final class ModelOptions {
  /** What the stored answers and draws mean depends on these. */
  private static final List<String> FIXED = List.of("proxy", "tier", "id", "seed");

  @Option(
      names = "--formula",
      paramLabel = "FORMULA",
      description = "The outcome and covariates, such as 'y ~ a + b', or 'y' alone.")
  @Nullable String formula;

  @Option(
      names = "--target",
      paramLabel = "NAME",
      description =
          "The estimand, such as 'quantile(0.9)' or logistic. Default: mean, ols with covariates, or shares for classes.")
  @Nullable String target;

  @Option(
      names = "--focus",
      paramLabel = "A,B",
      description =
          "The coefficients or contrasts whose variance the design minimises. Default: all coefficients.")
  List<String> focus = new ArrayList<>();

  @Option(
      names = "--classes",
      paramLabel = "A,B",
      description = "The outcome's classes. Default: those that the table and the labels show.")
  List<String> classes = new ArrayList<>();

  @Option(
      names = "--scale",
      paramLabel = "LOW,HIGH",
      description = "The outcome's range, such as 0,1 or 1,5. A label outside it is refused.")
  @Nullable String scale;

  @Option(
      names = "--predictions",
      paramLabel = "COLUMNS",
      description = "Free AI predictions of the outcome, such as w1,w2.")
  List<String> predictions = new ArrayList<>();

  @Option(
      names = "--order",
      paramLabel = "COLUMN=A,B",
      description =
          "The order of a category's values, from its reference. Default: sorted. Repeatable.")
  List<String> orders = new ArrayList<>();

  @Option(
      names = "--proxy",
      paramLabel = "X=X_HAT",
      description =
          "Covariate X comes with the label, and X_HAT predicts it on every row. Repeatable.")
  List<String> proxies = new ArrayList<>();

  @Option(
      names = "--features",
      paramLabel = "COLUMNS",
      description =
          "Further columns, for the learners only: x, factor(g), text(reply), vector(embedding) or f*.")
  List<String> features = new ArrayList<>();

  @Option(
      names = "--history",
      paramLabel = "FILE|STUDY",
      description =
          "Labelled rows from elsewhere. They teach, and never enter the estimate. Repeatable.")
  List<Path> history = new ArrayList<>();

  @Option(
      names = "--tier",
      paramLabel = "NAME",
      description =
          "A paid answer below the label, such as 'column(w3, cost=0.2)', or none. Repeatable, cheapest first. Default: 'preference(cost=1)' with two or more predictions.")
  List<String> tiers = new ArrayList<>();

  @Option(
      names = "--label-cost",
      paramLabel = "PRICE",
      description =
          "The whole price of a labelled row, cheaper tiers included, or a column of prices.")
  @Nullable String labelCost;

  @Option(
      names = "--id",
      paramLabel = "COLUMNS",
      description =
          "The rows' key, such as id or id,epoch. Default: a column named id, else the row number.")
  @Nullable String id;

  @Option(
      names = "--learner",
      paramLabel = "NAME",
      description = "A learner, or none for labels alone. Default: auto.")
  @Nullable String learner;

  @Option(
      names = "--optimizer",
      paramLabel = "NAME",
      description = "Default: exact, or constrained for a wave with limits.")
  @Nullable String optimizer;

  @Option(
      names = "--estimator",
      paramLabel = "NAME",
      description = "pooled (the default), or paper for the published algorithms.")
  @Nullable String estimator;

  @Option(
      names = "--scope",
      paramLabel = "SCOPE",
      description =
          "population (the default), of which the table is a sample, or pool, the table itself.")
  @Nullable String scope;

  @Option(
      names = "--cluster",
      paramLabel = "COLUMNS",
      description = "Rows with the same value here are not independent. Crossed ones: item,rater.")
  @Nullable String cluster;

  @Option(
      names = "--strata",
      paramLabel = "COLUMN",
      description = "The table's labels, or its clusters, were drawn separately within each value.")
  @Nullable String strata;

  @Option(
      names = "--buy",
      paramLabel = "UNIT",
      description = "rows (the default), or clusters to draw and price each cluster whole.")
  @Nullable String buy;

  @Option(
      names = "--same",
      paramLabel = "KEY,...",
      description = "Rows with one key share their answers, which are paid for once.")
  @Nullable String same;

  @Option(names = "--weights", paramLabel = "COLUMN", description = "Survey weights.")
  @Nullable String weights;

  @Option(
      names = "--counts",
      paramLabel = "COLUMN",
      description = "How many identical observations each row stands for.")
  @Nullable String counts;

  @Option(
      names = "--discard-pilot",
      description = "The pilot designs but does not enter the estimate.")
  boolean discardPilot;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The source of every random choice. Default: 1.")
  @Nullable String seed;

  @Mixin PreferenceOptions preferences = new PreferenceOptions();

  /** Returns whether any option but the id was given, so that there is a model to create. */
  public boolean anyBesideId() {
    return given().keySet().stream().anyMatch(key -> !key.equals("id"))
        || preferences.meaning != null;
  }

  /** Returns the id, if one was named. */
  public Optional<String> id() {
    return Optional.ofNullable(id);
  }

  /** Returns the files and studies of the history. */
  public List<Path> history() {
    return history;
  }

  /** Returns the model of a table, without its history. */
  public Model create() {
    if (formula == null) {
      throw new InputException(
          "Say what to estimate with --formula, such as --formula y or --formula 'y ~ a + b'.");
    }
    return preferences.apply(Model.fromSettings(given()));
  }

  /** Returns a study's model, with the options that were given in place of its own. */
  public Model revise(Model stored, Output output) {
    output.ignore("--preference-numbers", "the study's preferences have been read already");
    Map<String, List<String>> given = given();
    String[] named = given.getOrDefault("predictions", List.of()).toArray(String[]::new);
    given.remove("predictions");
    Map<String, List<String>> settings =
        new LinkedHashMap<>(stored.plusPredictions(named).settings());
    List<String> all = settings.getOrDefault("predictions", List.of());
    if (named.length > 0 && !List.of(named).containsAll(all)) {
      output.warn("A study keeps its predictions, so they are: " + String.join(", ", all) + ".");
    }
    if (namesOldTiers(settings)) {
      given.remove("tier");
    }
    given.forEach(
        (key, values) -> {
          List<String> planned = settings.put(key, values);
          if (FIXED.contains(key) && !values.equals(planned)) {
            throw new InputException(
                "The study was planned %s, which cannot change. Leave out --%s, or start another study."
                    .formatted(
                        planned == null
                            ? "without --" + key
                            : "with --" + key + " " + String.join(",", planned),
                        key));
          }
        });
    if (focus.isEmpty()
        && Stream.of("formula", "target")
            .anyMatch(key -> !Objects.equals(settings.get(key), stored.settings().get(key)))) {
      // The stored focus names coefficients of the stored estimand.
      settings.remove("focus");
    }
    if (!history.isEmpty() && stored.history().isEmpty()) {
      throw new InputException(
          "The study was planned without --history, and may have drawn the very items that one has labelled. Leave it out, or start another study.");
    }
    output.ignore("--history", "the study keeps the one that it was planned with");
    Model revised = Model.fromSettings(settings);
    for (Map.Entry<String, Table> old : stored.history().entrySet()) {
      revised = revised.plusHistory(old.getKey(), old.getValue());
    }
    return revised;
  }

  /** Returns whether --tier is as it was first given, before further predictions spelt it out. */
  private boolean namesOldTiers(Map<String, List<String>> settings) {
    String[] all = settings.getOrDefault("predictions", List.of()).toArray(String[]::new);
    Model first = Model.fromSettings(settings).withTiers(tiers.toArray(String[]::new));
    return IntStream.range(0, all.length)
        .mapToObj(count -> first.withPredictions(Arrays.copyOf(all, count)).plusPredictions(all))
        .anyMatch(grown -> Objects.equals(grown.settings().get("tier"), settings.get("tier")));
  }

  private Map<String, List<String>> given() {
    Map<String, List<String>> settings = new LinkedHashMap<>();
    settings.put("formula", list(formula));
    settings.put("target", list(target));
    settings.put("focus", Lists.expressions(focus));
    settings.put("classes", Lists.names(classes));
    settings.put("order", orders.stream().flatMap(ModelOptions::entries).toList());
    settings.put("scale", list(scale));
    settings.put("predictions", Lists.names(predictions));
    settings.put("proxy", Lists.names(proxies));
    settings.put("features", Lists.names(features));
    settings.put("tier", tiers);
    settings.put("label-cost", list(labelCost));
    settings.put("id", list(id));
    settings.put("learner", list(learner));
    settings.put("optimizer", list(optimizer));
    settings.put("estimator", list(estimator));
    settings.put("scope", list(scope));
    settings.put("cluster", list(cluster));
    settings.put("buy", list(buy));
    settings.put("same", list(same));
    settings.put("weights", list(weights));
    settings.put("strata", list(strata));
    settings.put("counts", list(counts));
    settings.put("discard-pilot", list(discardPilot ? "true" : null));
    settings.put("seed", list(seed));
    settings.values().removeIf(List::isEmpty);
    return settings;
  }

  private static List<String> list(@Nullable String value) {
    return value == null ? List.of() : List.of(value);
  }

  /** Turns {@code g=a,b} into {@code g=a} and {@code g=b}. */
  private static Stream<String> entries(String order) {
    int values = order.indexOf('=') + 1;
    return Lists.names(List.of(order.substring(values))).stream()
        .map(value -> order.substring(0, values) + value);
  }
}
