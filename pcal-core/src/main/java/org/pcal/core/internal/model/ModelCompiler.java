package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Price;
import org.pcal.api.SparseFunctional;
import org.pcal.api.Table;
import org.pcal.core.internal.features.ColumnFeatures;
import org.pcal.core.internal.features.FeatureList;
import org.pcal.core.internal.features.FeatureSet;
import org.pcal.core.internal.formula.Formula;
import org.pcal.core.internal.formula.ModelMatrix;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.history.History;
import org.pcal.core.internal.history.OldRows;
import org.pcal.core.internal.plugin.Registry;
import org.pcal.core.internal.table.Crossing;
import org.pcal.core.internal.table.Levels;
import org.pcal.core.internal.table.LocalBlocks;
import org.pcal.core.internal.table.Pool;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.Memory;
import org.pcal.eif.internal.data.Setup;

/**
 * Makes the parts of a {@link CompiledModel}, in the order in which each needs the last: the
 * formula's columns, the target, the way that it reads labels and predictions, then the tiers.
 */
final class ModelCompiler {
  /** A block's covariates are held beside its scores, their predictions and a product of them. */
  private static final double DENSE_COPIES = 4;

  private final Pool pool;
  private final Formula formula;
  private final FeatureList asked;
  private final Roles roles;
  private final ModelMatrix matrix;
  private final Functional target;
  private final Predictions predictions;
  private final FactoryContext context;
  private final Label label;
  private final @Nullable ProxyLayout proxied;
  private final Recentring recentring;
  private final Setup setup;
  private final Supplier<FeatureSet> features = new Lazy<>(this::features);

  ModelCompiler(Settings chosen, Registry registry, Pool pool, Map<String, Set<String>> recorded) {
    this.pool = pool;
    formula = Formula.parse(chosen.require(Setting.FORMULA));
    Settings given = Proxies.withoutOutcomes(chosen, formula);
    Labels labels = new Labels(given, formula, pool, recorded);
    LabelledCovariates bought = new LabelledCovariates(labels);
    asked =
        new FeatureList(
            given.all(Setting.FEATURES), registry, pool, () -> SchemaReader.read(given, registry));
    roles = Roles.of(given, formula, pool, bought, asked);
    Settings settings = SetupReader.withDefaults(labels.withClassTarget(), formula);
    matrix = new ModelMatrix(formula, pool, bought.levels());
    target = target(settings, registry, labels);
    predictions = Predictions.of(pool, roles, target);
    List<String> comparable = comparable(settings, registry, labels);
    if (given.get(Setting.TIER).isEmpty() && (comparable.size() < 2 || bought.freeOutcome())) {
      settings = settings.with(Setting.TIER, SetupReader.NONE);
    }
    context = new FactoryContext(settings, registry, labels, matrix, target.classes(), comparable);
    Label outcome = labels.of(target);
    label = outcome.with(bought);
    proxied =
        !bought.areModelled()
            ? null
            : new ProxyLayout(
                matrix,
                target instanceof SparseFunctional,
                formula.variables().stream().filter(v -> !bought.has(v.column())).toList(),
                outcome,
                bought.freeOutcome(),
                bought.columns());
    recentring =
        proxied == null && label.width() == 1
            ? Recentring.of(matrix, pool, target)
            : Recentring.NONE;
    Functional functional = proxied == null ? target : new ProxiedTarget(target, proxied);
    setup = SetupReader.setup(context, functional, recentring.coefficients(functional), label);
  }

  private Functional target(Settings settings, Registry registry, Labels labels) {
    return SetupReader.target(
        new FactoryContext(
            settings, registry, labels, matrix, Optional.empty(), roles.predictions()));
  }

  /**
   * Returns the predictions between which a judge could choose. The classes that the table alone
   * shows decide that, so that a study's tiers stay the same when its labels bring further ones.
   */
  private List<String> comparable(Settings settings, Registry registry, Labels labels) {
    if (target.classes().isEmpty() || labels.recorded().isEmpty()) {
      return predictions.comparable();
    }
    try {
      Labels inTable = new Labels(labels.given(), formula, pool, Map.of());
      return Predictions.of(pool, roles, target(settings, registry, inTable)).comparable();
    } catch (InputException tooFewClasses) {
      // The study was planned for another target.
      return predictions.comparable();
    }
  }

  FactoryContext context() {
    return context;
  }

  Setup setup() {
    return setup
        .withMethods(
            setup.tiers(), setup.learner().map(features.get()::screening), setup.optimizer())
        .withSeed(OldRows.freshSeed(setup.seed(), context.settings().all(Setting.HISTORY)));
  }

  Encoder encoder() {
    Price labelCost = context.settings().get(Setting.LABEL_COST).map(Price::parse).orElse(null);
    PaidStages paidStages = new PaidStages(setup.tiers(), label, labelCost);
    roles.requireFree(
        paidStages,
        Stream.concat(target.factors().stream(), target.ranked().stream()).toList(),
        pool.header());
    boolean packed = target instanceof SparseFunctional;
    if (!packed) {
      matrix.requireFewColumns();
      Memory.require(
          DENSE_COPIES
              * Double.BYTES
              * Math.min(pool.size(), LocalBlocks.ROWS)
              * matrix.names().size(),
          "A target that is not sparse, with " + matrix.names().size() + " columns,",
          "merge categories");
    }
    return new Encoder(
        roles,
        matrix,
        recentring,
        packed,
        target.factors().stream().map(column -> filledLevels(pool, column)).toList(),
        target.ranked().stream().map(c -> new MidRanks(pool, c, roles::weightsOf)).toList(),
        proxied,
        predictions,
        features.get(),
        roles.same().isEmpty() ? null : SharedKeys.of(pool, roles, setup),
        paidStages,
        null);
  }

  private FeatureSet features() {
    List<FeatureSet.Part> parts = predictions.features(pool, otherFeatures(), asked);
    parts.addAll(asked.fitFeaturizers());
    Table someRows = predictions.read(asked.someRows());
    List<String> notes = new ArrayList<>(asked.notes());
    history(parts, someRows, notes)
        .ifPresent(h -> parts.add(FeatureSet.Part.fixed(History.SOURCE, h)));
    Map<String, String> cells = new LinkedHashMap<>();
    if (setup.learner().filter(Learner::readsCells).isPresent()) {
      for (String name : roles.learntFrom()) {
        cells.put(name, roles.predictions().contains(name) ? name : asked.source(name));
      }
    }
    return new FeatureSet(matrix.narrowNames(), parts, cells, someRows, notes);
  }

  /**
   * Fits the history, if there is one. It sees the formula's variables as plain columns, in which
   * old rows may have blanks and other values. Its learner is always the default one, since every
   * command fits it anew.
   */
  private Optional<History> history(
      List<FeatureSet.Part> parts, Table someRows, List<String> notes) {
    List<OldRows> tables = HistoryReader.tables(context.settings(), pool, label);
    if (tables.isEmpty()) {
      return Optional.empty();
    }
    if (setup.learner().isEmpty()) {
      notes.add("The history is not used, since there is no learner (--learner none).");
      return Optional.empty();
    }
    List<Variable> covariates = new ArrayList<>(formula.variables());
    covariates.removeIf(variable -> !roles.covariates().contains(variable.column()));
    covariates.removeAll(otherFeatures());
    List<FeatureSet.Part> all = new ArrayList<>(parts);
    all.addAll(ColumnFeatures.of(pool, List.of(), false, covariates, asked));
    FeatureSet seen = new FeatureSet(List.of(), all, Map.of(), someRows, List.of());
    return new HistoryReader(pool, roles, label, predictions, seen, notes::add)
        .fit(tables, context.learner("auto"));
  }

  /** Returns what learners see beside the predictions and the formula's own columns. */
  private List<Variable> otherFeatures() {
    List<Variable> others = new ArrayList<>(roles.features());
    target.factors().forEach(column -> others.add(new Variable(column, Variable.Function.FACTOR)));
    others.addAll(matrix.wideVariables());
    Stream.concat(
            formula.offsets().stream().filter(offset -> !label.names().contains(offset.column())),
            target.ranked().stream()
                .filter(column -> !roles.predictions().contains(column))
                .map(column -> new Variable(column, Variable.Function.NONE)))
        .filter(variable -> !others.contains(variable))
        .forEachOrdered(others::add);
    return others;
  }

  static Levels filledLevels(Pool pool, String column) {
    Crossing.columns(pool.header(), column)
        .forEach(part -> pool.profile(part).requireFilled("category"));
    return pool.levels(column);
  }
}
