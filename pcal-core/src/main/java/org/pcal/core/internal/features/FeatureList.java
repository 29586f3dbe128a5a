package org.pcal.core.internal.features;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.pcal.api.Featurizer;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.plugin.Kind;
import org.pcal.core.internal.plugin.NoStudy;
import org.pcal.core.internal.plugin.Registry;
import org.pcal.core.internal.table.CellKind;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.table.Profile;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Lazy;

/**
 * The items of {@code --features}, read against a pool. An item is a column, {@code
 * factor(column)}, a featurizer's call such as {@code text(column)}, or a pattern such as {@code
 * f*}. A column's own name always wins.
 */
public final class FeatureList {
  private static final Pattern CALL = Pattern.compile("(?s)[A-Za-z][A-Za-z0-9_-]*\\(.*\\)");
  private static final String FACTOR = "factor(";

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
      } else if (!column && CALL.matcher(item).matches()) {
        featurizers.computeIfAbsent(item, call -> create(call, registry));
      } else if (!column && field(item).isPattern()) {
        matching(item, schema.get()).forEach(name -> add(plain(name), item));
      } else {
        add(plain(item), item);
      }
    }
    pool.survey(variables.stream().map(Variable::column).toList());
    leaveOutTraces(schema);
    List.copyOf(variables).forEach(this::recognise);
  }

  /** Returns the columns that an item uses, as far as that is known without a table. */
  public static List<Schema.Field> fields(String item, Registry registry) {
    if (isFactor(item)) {
      return List.of(field(factor(item).column(), Schema.Type.ANY));
    }
    boolean offered =
        CALL.matcher(item).matches()
            && registry.offers().stream()
                .filter(offer -> offer.kind().type() == Featurizer.class)
                .anyMatch(o -> item.toLowerCase(Locale.ROOT).startsWith(o.factory().name() + "("));
    if (!offered) {
      return List.of(field(item));
    }
    Featurizer featurizer = create(item, registry);
    return featurizer.inputs().stream().map(name -> field(name, featurizer.inputType())).toList();
  }

  /** Returns a field for each of some columns that a schema knows only by a pattern. */
  public static List<Schema.Field> matches(Schema schema, List<String> columns) {
    Set<String> named = Set.copyOf(schema.names());
    return columns.stream()
        .filter(column -> !named.contains(column) && schema.type(column).isPresent())
        .map(FeatureList::field)
        .toList();
  }

  /** Returns whether a source is one column, and neither a call nor a pattern. */
  static boolean isColumn(String source) {
    return !CALL.matcher(source).matches() && !field(source).isPattern();
  }

  /** Returns whether a source, as an item names it, reads a column. */
  static boolean reads(String source, String column) {
    return source.equals(column)
        || field(source).matches(column)
        || (CALL.matcher(source).matches() && source.contains(column));
  }

  /** Returns the plain numbers and categories. */
  public List<Variable> variables() {
    return List.copyOf(variables);
  }

  boolean has(Variable variable) {
    return variables.contains(variable);
  }

  /** Returns the item that asked for a plain column, or the empty string if none did. */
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
    String call = (kind == CellKind.VECTOR ? "vector(%s)" : "text(%s)").formatted(argument(column));
    featurizers.computeIfAbsent(call, key -> create(key, registry));
    if (kind == CellKind.REPEATED_TEXT) {
      notes.add(
          "The feature %s holds free text that repeats, so it is taken as text and as a category. To choose, write %s or factor(%s)."
              .formatted(Words.quote(column), call, column));
      sourceOfColumn.put(column, call);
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

  /** Quotes a column's name where a call would misread it. */
  private static String argument(String column) {
    String quote = column.contains("`") ? "\"" : "`";
    return column.matches("[\\p{L}\\p{N}_. -]+") ? column : quote + column + quote;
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

  private static Featurizer create(String call, Registry registry) {
    return registry.create(Kind.FEATURIZER, call, new NoStudy());
  }

  private static boolean isFactor(String item) {
    return item.startsWith(FACTOR) && item.endsWith(")");
  }

  private static Variable factor(String item) {
    String column = item.substring(FACTOR.length(), item.length() - 1).strip();
    return new Variable(column, Variable.Function.FACTOR);
  }

  private static Variable plain(String column) {
    return new Variable(column, Variable.Function.NONE);
  }

  private static Schema.Field field(String name) {
    return field(name, Schema.Type.NUMBER_OR_CATEGORY);
  }

  private static Schema.Field field(String name, Schema.Type type) {
    return new Schema.Field(name, type, Schema.Role.FEATURE, 0);
  }
}
