package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.IntervalMethod;
import org.pcal.api.Optimizer;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.internal.features.FeatureList;
import org.pcal.core.internal.features.FeatureSet;
import org.pcal.core.internal.history.History;
import org.pcal.core.internal.history.OldRows;
import org.pcal.core.internal.plugin.Kind;
import org.pcal.core.internal.plugin.Registry;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.table.Profile;
import org.pcal.core.internal.table.Twins;
import org.pcal.core.internal.table.ValueOrders;
import org.pcal.eif.internal.data.Memory;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.estimate.Estimator;

/** A model fitted to a pool's columns: all that the engine needs. Its variants cost no pass. */
public final class CompiledModel {
  /** Encoded blocks are kept up to this many cells, and beyond it made anew in each pass. */
  private static final long CACHED_CELLS = 16_000_000;

  /** A row's key, cluster, weight and group. */
  private static final int ROW_FIELDS = 4;

  /** Sentences on the defaults that could not apply. */
  private final List<String> omissions;

  private final Settings given;
  private final FactoryContext context;
  private final Setup setup;
  private final Encoder encoder;
  private final Blocks<Rows> rows;

  private CompiledModel(
      List<String> omissions,
      Settings given,
      FactoryContext context,
      Setup setup,
      Encoder encoder,
      Blocks<Rows> rows) {
    this.omissions = omissions;
    this.given = given;
    this.context = context;
    this.setup = setup;
    this.encoder = encoder;
    this.rows = rows;
  }

  /**
   * Checks a model against a pool, and creates its extensions.
   *
   * @param recorded the distinct answers that a study holds, by column
   * @throws InputException if a setting or a column cannot be used
   */
  public static CompiledModel of(
      Settings given, Registry registry, Pool unordered, Map<String, Set<String>> recorded) {
    ValueOrders orders = ValueOrders.parse(given.all(Setting.ORDER));
    Pool pool = unordered.ordered(orders);
    ModelCompiler parts = new ModelCompiler(given, registry, pool, recorded);
    Encoder encoder = parts.encoder();
    orders.byColumn().keySet().stream()
        .filter(column -> encoder.paidStages().stageOf(column) == 0)
        .forEach(column -> Columns.require(pool.header(), column));
    return new CompiledModel(
        List.of(), given, parts.context(), parts.setup(), encoder, encode(pool, encoder));
  }

  private static Blocks<Rows> encode(Pool pool, Encoder encoder) {
    Blocks<Rows> encoded = pool.blocks().map(encoder);
    int width =
        encoder.features().names().size()
            + encoder.paidStages().stages()
            + ROW_FIELDS
            + (encoder.packed() ? 0 : encoder.matrix().names().size());
    // A sparse entry counts as one cell. Text is slow to encode again, so such blocks are kept
    // whenever memory allows.
    double cells = (double) pool.size() * (width + encoder.features().sparseEntries());
    return pool.size() * width <= CACHED_CELLS && cells * Double.BYTES <= (double) Memory.spare()
        ? encoded.cache()
        : encoded;
  }

  /** Returns the raw rows. */
  public Pool pool() {
    return context.pool();
  }

  /** Returns the encoded rows. */
  public Blocks<Rows> rows() {
    return rows;
  }

  /** Returns what encodes raw rows, which can travel to a cluster. */
  public Blocks.Mapper<Table, Rows> encoder() {
    return encoder;
  }

  /** Encodes some of the pool's rows. */
  public Rows encode(Table raw) {
    return encoder.apply(raw);
  }

  /** Returns the extensions and the choices of method. */
  public Setup setup() {
    return setup;
  }

  /** Returns the interval method that a specification names. */
  public IntervalMethod interval(String specification) {
    return context.create(Kind.INTERVAL, specification);
  }

  /** Returns the way to design and to estimate. */
  public Estimator estimator() {
    return SetupReader.estimator(settings());
  }

  /** Returns the columns that the model uses, those that match a pattern included. */
  public Schema schema() {
    Schema declared = SchemaReader.read(given, context.registry());
    return declared.plus(FeatureList.matches(declared, freeColumns()));
  }

  /** Returns the column of the strata, if there is one. */
  public Optional<StrataColumn> strata() {
    return Optional.ofNullable(encoder.roles().strata());
  }

  /** Returns the paid stages. */
  public PaidStages paidStages() {
    return encoder.paidStages();
  }

  /** Returns the columns that predict some part of a label. */
  public List<String> predictions() {
    return Stream.concat(encoder.roles().predictions().stream(), encoder.roles().proxies().stream())
        .toList();
  }

  /** Returns the predictions, and the columns that a target judges as predictions of the label. */
  public List<String> predictionsAndJudged() {
    return Stream.of(predictions(), encoder.predictions().judged(), setup.functional().ranked())
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the columns of the predictions, the covariates and the features. */
  public List<String> freeColumns() {
    return encoder.roles().learntFrom();
  }

  /** Returns what makes {@link Rows#features()}. */
  public FeatureSet features() {
    return encoder.features();
  }

  /** Returns what the history has taught, which is the last part of the features. */
  public Optional<History> history() {
    return features().parts().stream()
        .map(FeatureSet.Part::encoding)
        .filter(History.class::isInstance)
        .map(History.class::cast)
        .findFirst();
  }

  /** Returns some settings with their history cut down to what this model's study can use. */
  public Settings keptHistory(Settings settings) {
    Settings kept = settings;
    for (OldRows old : HistoryReader.tables(settings, pool(), paidStages().label())) {
      kept = kept.withHistory(old.name(), old.rows());
    }
    return kept;
  }

  /** Returns the settings that were compiled, with their defaults written out. */
  public Settings settings() {
    return context.settings();
  }

  /** Returns whether the user chose a setting. */
  public boolean chose(Setting setting) {
    return given.get(setting).isPresent();
  }

  /** Returns what is odd about the columns, though they can be used. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(omissions);
    warnings.addAll(context.labels().warnings(setup.functional()));
    warnings.addAll(features().notes());
    for (String prediction : predictions()) {
      Profile profile = pool().profile(prediction);
      if (profile.texts() == 0 && !(profile.least() < profile.greatest())) {
        warnings.add(
            "The prediction '%s' is %s, so it says nothing about the outcome."
                .formatted(prediction, profile.numbers() == 0 ? "blank in every row" : "constant"));
      }
    }
    warnings.addAll(encoder.predictions().warnings(pool()));
    for (String column : pool().orders().byColumn().keySet()) {
      if (paidStages().stageOf(column) == 0) {
        pool().orders().warning(column, pool().levels(column).names()).ifPresent(warnings::add);
      }
    }
    strata().flatMap(column -> column.nestingWarning(pool())).ifPresent(warnings::add);
    Functional target = setup.functional();
    warnings.addAll(
        Twins.warnings(
            pool(),
            target.classes().isEmpty() ? target.factors() : List.of(),
            encoder.roles().covariates(),
            encoder.roles().clusters()));
    return warnings;
  }

  /** Returns the names of the formula's columns. */
  public List<String> covariates() {
    return context.covariates();
  }

  /** Returns where the target's first factor stands among {@link Rows#covariates()}. */
  public int firstFactor() {
    return encoder.packed() ? context.packedCovariates() : covariates().size();
  }

  /** Returns the names that contrasts take as 0. */
  public List<String> references() {
    return context.references(setup.functional());
  }

  /** Returns the model for a study with other answers, whose labels may bring further classes. */
  public CompiledModel knowing(Map<String, Set<String>> recorded) {
    Map<String, Set<String>> known = context.labels().recorded();
    return classColumns().stream().allMatch(c -> Objects.equals(known.get(c), recorded.get(c)))
        ? this
        : of(given, context.registry(), pool(), recorded);
  }

  /** Returns the same model fitted to another pool's columns. */
  public CompiledModel on(Pool pool) {
    return of(given, context.registry(), pool, context.labels().recorded());
  }

  /** Returns the model as if labels had shown some more classes. */
  public CompiledModel admitting(List<String> classes) {
    if (classColumns().isEmpty()) {
      throw new InputException("This study's labels hold no class, so none can be admitted.");
    }
    Map<String, Set<String>> recorded = new HashMap<>(context.labels().recorded());
    for (String column : classColumns()) {
      Set<String> values = new HashSet<>(recorded.getOrDefault(column, Set.of()));
      classes.forEach(name -> values.add(name.strip()));
      recorded.put(column, values);
    }
    return knowing(recorded);
  }

  private List<String> classColumns() {
    Label label = paidStages().label();
    return label.names().stream().filter(name -> label.classes(name).isPresent()).toList();
  }

  /** Checks that the model can plan. */
  public void requireLabelCost() {
    if (paidStages().labelCost() == null) {
      throw new InputException(
          "Planning needs the label cost (--label-cost): the whole price of a labelled row,"
              + " cheaper tiers included.");
    }
  }

  /** Returns a variant with only some of the tiers. A labelled row costs what it did. */
  public CompiledModel keepingTiers(Predicate<Tier> kept) {
    List<Tier> tiers = setup.tiers().stream().filter(kept).toList();
    if (tiers.size() == setup.tiers().size()) {
      return this;
    }
    PaidStages paidStages = new PaidStages(tiers, paidStages().label(), paidStages().labelCost());
    Encoder changed = encoder.with(paidStages, encoder.groups());
    List<String> specifications = new ArrayList<>();
    for (int k = 0; k < setup.tiers().size(); k++) {
      if (kept.test(setup.tiers().get(k))) {
        specifications.add(settings().all(Setting.TIER).get(k));
      }
    }
    return new CompiledModel(
        omissions,
        given,
        context.with(
            settings().with(Setting.TIER, specifications).orElse(Setting.TIER, SetupReader.NONE)),
        setup.withMethods(tiers, setup.learner(), setup.optimizer()),
        changed,
        encode(pool(), changed));
  }

  /** Returns the same model, whose warnings say that a default could not apply. */
  public CompiledModel warning(String omission) {
    return new CompiledModel(List.of(omission), given, context, setup, encoder, rows);
  }

  /** Returns the same model as if the user had named its target. */
  public CompiledModel withTargetChosen() {
    Settings named = given.with(Setting.TARGET, settings().require(Setting.TARGET));
    return new CompiledModel(omissions, named, context, setup, encoder, rows);
  }

  /** Returns a variant with some expressions of the coefficients in focus. */
  public CompiledModel withFocus(List<String> expressions) {
    Setup.Focus focus = SetupReader.focus(expressions, setup.coefficients(), references());
    return new CompiledModel(omissions, given, context, setup.withFocus(focus), encoder, rows);
  }

  /** Returns a variant that uses labels alone. */
  public CompiledModel withoutLearner() {
    Setup changed = setup.withMethods(setup.tiers(), Optional.empty(), setup.optimizer());
    return new CompiledModel(omissions, given, context, changed, encoder, rows);
  }

  /** Returns a variant with an optimizer that has an ability. */
  public CompiledModel withOptimizer(Optimizer.Ability ability) {
    Optimizer optimizer = context.registry().optimizer(ability, context);
    Setup changed = setup.withMethods(setup.tiers(), setup.learner(), optimizer);
    return new CompiledModel(omissions, given, context, changed, encoder, rows);
  }

  /** Returns a variant whose {@link Rows#groups()} number the values of a column. */
  public CompiledModel withGroups(String column) {
    Table header = pool().header();
    Roles.requireFree("a group", List.of(column), Roles.paidColumns(paidStages(), header), header);
    Encoder changed = encoder.with(paidStages(), ModelCompiler.filledLevels(pool(), column));
    return new CompiledModel(omissions, given, context, setup, changed, encode(pool(), changed));
  }

  /** Returns a variant whose variance takes the labels to have been drawn by cluster. */
  public CompiledModel drawnByCluster() {
    return new CompiledModel(omissions, given, context, setup.drawnByCluster(), encoder, rows);
  }
}
