package org.pcal.core.internal.features;

import static org.pcal.core.internal.features.FeatureItems.factor;
import static org.pcal.core.internal.features.FeatureItems.field;
import static org.pcal.core.internal.features.FeatureItems.isCall;
import static org.pcal.core.internal.features.FeatureItems.isFactor;
import static org.pcal.core.internal.features.FeatureItems.isPattern;
import static org.pcal.core.internal.features.FeatureItems.plain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.pcal.api.Featurizer;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.plugin.Registry;
import org.pcal.core.internal.table.CellKind;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.table.Profile;
import org.pcal.core.internal.text.Specification;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Lazy;

/** The {@link FeatureItems} of a model, read against a pool. A column's own name always wins. */
public final class FeatureList {
  /** Featurizers are fitted on about this many rows. */
  private static final double SAMPLE = 10_000;

  /** This many rows show how large a sparse group is. */
  private static final int FEW_ROWS = 100;

  private final Registry registry;
  private final Pool pool;
  private final Supplier<Table> sample;
  private final Set<Variable> variables = new LinkedHashSet<>();
  private final Map<String, String> sourceOfColumn = new HashMap<>();
  private final Map<String, Featurizer> featurizers = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  /**
   * Reads the items.
   *
   * @param schema gives the model's columns, which a pattern passes over
   */
  public FeatureList(List<String> items, Registry registry, Pool pool, Supplier<Schema> schema) {
    this.registry = registry;
    this.pool = pool;
    sample = new Lazy<>(() -> sample(pool));
    for (String item : items) {
      boolean column = Columns.find(pool.header(), item).isPresent();
      if (!column && isFactor(item)) {
        add(factor(item), item);
      } else if (!column && isCall(item)) {
        featurizers.computeIfAbsent(item, call -> FeatureItems.create(call, registry));
      } else if (!column && isPattern(item)) {
        matching(item, schema.get()).forEach(name -> add(plain(name), item));
      } else {
        add(plain(item), item);
      }
    }
    pool.survey(variables.stream().map(Variable::column).toList());
    leaveOutTraces(schema);
    List.copyOf(variables).forEach(this::recognise);
    featurizers.forEach((call, f) -> f.inputs().forEach(name -> sourceOfColumn.put(name, call)));
  }

  /** Returns a field for each of some columns that a schema knows only by a pattern. */
  public static List<Schema.Field> matches(Schema schema, List<String> columns) {
    Set<String> named = Set.copyOf(schema.names());
    return columns.stream()
        .filter(column -> !named.contains(column) && schema.type(column).isPresent())
        .map(FeatureItems::field)
        .toList();
  }

  /** Returns the plain numbers and categories. */
  public List<Variable> variables() {
    return List.copyOf(variables);
  }

  boolean has(Variable variable) {
    return variables.contains(variable);
  }

  /** Returns the item that asked for a column, or the empty string if none did. */
  public String source(String column) {
    return sourceOfColumn.getOrDefault(column, "");
  }

  /** Returns the columns that featurizers read. */
  public List<String> featurized() {
    return featurizers.values().stream().flatMap(f -> f.inputs().stream()).distinct().toList();
  }

  /** Returns what was assumed about the columns, in sentences. */
  public List<String> notes() {
    return notes;
  }

  /** Fits each featurizer on the sample. */
  public List<FeatureSet.Part> fitFeaturizers() {
    List<FeatureSet.Part> parts = new ArrayList<>();
    featurizers.forEach(
        (call, featurizer) -> {
          List<String> inputs = List.copyOf(featurizer.inputs());
          Featurizer.Encoding fitted = featurizer.fit(only(inputs, sample.get()));
          parts.add(new FeatureSet.Part(call, true, rows -> fitted.encode(only(inputs, rows))));
        });
    return parts;
  }

  /** Returns a few rows of the pool, or none if there is no featurizer to try them on. */
  public Table someRows() {
    return featurizers.isEmpty()
        ? pool.header()
        : sample.get().slice(0, Math.min(FEW_ROWS, sample.get().size()));
  }

  private void add(Variable variable, String source) {
    variables.add(variable);
    sourceOfColumn.putIfAbsent(variable.column(), source);
  }

  /** Returns the columns that fit a pattern, and that the model does not use in another way. */
  private List<String> matching(String pattern, Schema schema) {
    Set<String> taken = new HashSet<>(List.of(pool.id()));
    schema.names().forEach(name -> Columns.find(pool.header(), name).ifPresent(taken::add));
    List<String> all = pool.header().names().stream().filter(field(pattern)::matches).toList();
    if (all.isEmpty()) {
      throw new InputException(
          "No column matches the pattern %s in the features. The columns are: %s."
              .formatted(Words.quote(pattern), Words.list(pool.header().names())));
    }
    return all.stream().filter(name -> !taken.contains(name)).toList();
  }

  /** Leaves out the {@link LabelTraces}. A paid column stays, so that it is refused by name. */
  private void leaveOutTraces(Supplier<Schema> schema) {
    List<String> candidates = new ArrayList<>(featurized());
    variables.stream()
        .map(Variable::column)
        .filter(column -> pool.profile(column).blanks() > 0)
        .forEach(candidates::add);
    if (candidates.isEmpty()) {
      return;
    }
    Schema model = schema.get();
    candidates.removeIf(column -> model.paid().stream().anyMatch(column::equalsIgnoreCase));
    List<String> traces =
        LabelTraces.among(candidates, model.names(Schema.Role.OUTCOME).get(0), pool);
    variables.removeIf(variable -> traces.contains(variable.column()));
    featurizers.values().removeIf(f -> f.inputs().stream().anyMatch(traces::contains));
    if (!traces.isEmpty()) {
      notes.add(
          "These columns are filled only on labelled rows, so they came with the labels and are left out of the features: %s."
              .formatted(Words.list(traces)));
    }
  }

  /** Hands a column of free text or of vectors to its featurizer, and says so. */
  private void recognise(Variable variable) {
    String column = variable.column();
    Profile profile = pool.profile(column);
    if (variable.function() != Variable.Function.NONE || profile.texts() <= profile.numbers()) {
      return;
    }
    CellKind kind = CellKind.of(Columns.get(sample.get(), column));
    if (kind == CellKind.CATEGORY) {
      return;
    }
    String call =
        (kind == CellKind.VECTOR ? "vector(%s)" : "text(%s)")
            .formatted(Specification.quote(column));
    featurizers.computeIfAbsent(call, key -> FeatureItems.create(key, registry));
    if (kind == CellKind.REPEATED_TEXT) {
      notes.add(
          "The feature %s holds free text that repeats, so it is taken as text and as a category. To choose, write %s or factor(%s)."
              .formatted(Words.quote(column), call, column));
      return;
    }
    variables.remove(variable);
    notes.add(
        "The feature %s holds %s, so it is taken as %s. For a category, write factor(%s)."
            .formatted(
                Words.quote(column),
                kind == CellKind.VECTOR ? "lists of numbers" : "free text",
                call,
                column));
  }

  private static Table sample(Pool pool) {
    String id = pool.id();
    double share = SAMPLE / (double) pool.size();
    // The features must not change with the seed, which a backtest changes in every repetition.
    long stream = Hashes.key("featurizers");
    return pool.gather(block -> Hashes.below(stream, Keys.of(block, id), share));
  }

  private static Table only(List<String> columns, Table rows) {
    Table own = Table.empty();
    for (String name : columns) {
      own = own.with(name, Columns.get(rows, name));
    }
    return own;
  }
}
