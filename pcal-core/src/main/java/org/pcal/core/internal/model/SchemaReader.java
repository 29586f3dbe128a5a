package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pcal.api.Classes;
import org.pcal.api.Context;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Price;
import org.pcal.api.Schema;
import org.pcal.api.Schema.Field;
import org.pcal.api.Schema.Role;
import org.pcal.api.Tier;
import org.pcal.core.internal.features.FeatureItems;
import org.pcal.core.internal.formula.Formula;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.plugin.Kind;
import org.pcal.core.internal.plugin.Registry;
import org.pcal.core.internal.table.CompositeKey;
import org.pcal.core.internal.table.Crossing;
import org.pcal.core.internal.table.ValueOrders;
import org.pcal.core.internal.text.Specification;
import org.pcal.eif.internal.data.Coefficients;

/**
 * Lists the columns that a model uses. This is the one place where a setting says which columns it
 * names, and what they hold.
 *
 * <p>The target and the tiers are asked for theirs. There is no table yet, so they are created for
 * a stand-in study. A plugin that refuses that one is known by its arguments alone, and its errors
 * wait until it meets the table.
 */
public final class SchemaReader {
  private static final int FREE = 0;

  private final Settings settings;
  private final Formula formula;
  private final Registry registry;
  private final List<Field> fields = new ArrayList<>();
  private final boolean namesTarget;
  private boolean complete = true;

  private SchemaReader(Settings given, Registry registry) {
    this.formula = Formula.parse(given.require(Setting.FORMULA));
    this.settings = SetupReader.withDefaults(Proxies.withoutOutcomes(given, formula), formula);
    this.registry = registry;
    this.namesTarget = given.get(Setting.TARGET).isPresent();
  }

  /** Returns the schema of a model's settings. */
  public static Schema read(Settings settings, Registry registry) {
    return new SchemaReader(settings, registry).read();
  }

  private Schema read() {
    List<String> tiers =
        settings.all(Setting.TIER).stream().filter(tier -> !SetupReader.isNone(tier)).toList();
    int label = tiers.size() + 1;
    addKey(settings.get(Setting.ID).orElse("id"), Role.ID);
    settings.all(Setting.CLUSTER).forEach(cluster -> addKey(cluster, Role.CLUSTER));
    for (String key : settings.all(Setting.SAME)) {
      // Rows that agree in just one column of a longer key are not clustered by it.
      List<String> parts = CompositeKey.names(key);
      add(parts, Schema.Type.TEXT, parts.size() == 1 ? Role.CLUSTER : Role.OTHER, FREE);
    }
    for (String strata : settings.all(Setting.STRATA)) {
      add(List.of(strata), Schema.Type.ANY, Role.COVARIATE, FREE);
      add(Crossing.candidates(strata), Schema.Type.ANY, Role.COVARIATE, FREE);
    }
    Optional<Functional> target = create(Kind.TARGET, settings.require(Setting.TARGET), FREE);
    Schema.Type outcome = target.map(this::outcomeType).orElse(Schema.Type.ANY);
    add(formula.outcomes(), outcome, Role.OUTCOME, label);
    add(
        settings.all(Setting.PREDICTIONS),
        outcome == Schema.Type.NUMBER || outcome == Schema.Type.NUMBER_OR_CATEGORY
            ? Schema.Type.NUMBER_OR_CATEGORY
            : Schema.Type.ANY,
        Role.PREDICTION,
        FREE);
    add(settings.all(Setting.COUNTS), Schema.Type.NUMBER, Role.WEIGHT, FREE);
    Set<String> ordered = ValueOrders.parse(settings.all(Setting.ORDER)).byColumn().keySet();
    add(List.copyOf(ordered), Schema.Type.ANY, Role.OTHER, FREE);
    add(settings.all(Setting.WEIGHTS), Schema.Type.NUMBER, Role.WEIGHT, FREE);
    add(settings.all(Setting.PROBABILITIES), Schema.Type.NUMBER, Role.OTHER, FREE);
    settings.all(Setting.LABEL_COST).forEach(cost -> addCost(Price.parse(cost)));
    Proxies proxies = Proxies.of(settings);
    for (Variable variable : formula.variables()) {
      add(variable, Role.COVARIATE, proxies.of(variable.column()).isEmpty() ? FREE : label);
    }
    add(proxies.covariates(), Schema.Type.ANY, Role.OUTCOME, label);
    add(proxies.columns(), Schema.Type.ANY, Role.PREDICTION, FREE);
    for (String feature : settings.all(Setting.FEATURES)) {
      fields.addAll(FeatureItems.fields(feature, registry));
    }
    if (target.isPresent()) {
      Schema.Type factors = outcome == Schema.Type.CATEGORY ? outcome : Schema.Type.ANY;
      add(target.get().factors(), factors, Role.GROUP, FREE);
      // Crossed columns are not given the role of groups, whose columns share their spellings.
      target
          .get()
          .factors()
          .forEach(f -> add(Crossing.candidates(f), factors, Role.COVARIATE, FREE));
      add(target.get().ranked(), Schema.Type.NUMBER, Role.COVARIATE, FREE);
    }
    for (int level = 1; level < label; level++) {
      Optional<Tier> tier = create(Kind.TIER, tiers.get(level - 1), level);
      if (tier.isPresent()) {
        add(tier.get().answerColumns(), Schema.Type.ANY, Role.ANSWER, level);
        add(tier.get().inputs(), Schema.Type.ANY, Role.FEATURE, FREE);
        addCost(tier.get().price());
      }
    }
    return new Schema(fields, complete);
  }

  /** Where no target was named, the cells decide between a mean and shares. */
  private Schema.Type outcomeType(Functional target) {
    if (target.classes().isPresent() || !settings.all(Setting.CLASSES).isEmpty()) {
      return Schema.Type.CATEGORY;
    }
    if (target.vocabulary().isPresent()) {
      return Schema.Type.ANY;
    }
    return namesTarget || !formula.variables().isEmpty() || formula.outcomes().size() > 1
        ? Schema.Type.NUMBER
        : Schema.Type.NUMBER_OR_CATEGORY;
  }

  /** Adds a key, which is one column or several with commas between them. */
  private void addKey(String key, Role role) {
    add(List.of(key), Schema.Type.TEXT, role, FREE);
    if (key.contains(",")) {
      add(CompositeKey.names(key), Schema.Type.TEXT, role, FREE);
    }
  }

  private void addCost(Price price) {
    add(price.column().stream().toList(), Schema.Type.NUMBER, Role.COST, FREE);
  }

  private void add(Variable variable, Role role, int level) {
    boolean factor = variable.function() == Variable.Function.FACTOR;
    add(
        List.of(variable.column()),
        factor ? Schema.Type.ANY : Schema.Type.NUMBER_OR_CATEGORY,
        role,
        level);
  }

  private void add(List<String> names, Schema.Type type, Role role, int level) {
    names.forEach(name -> fields.add(new Field(name, type, role, level)));
  }

  private <T> Optional<T> create(Kind<T> kind, String specification, int level) {
    Context context = new StandIn();
    Function<Context, ?> instance = settings.instances().get(specification);
    try {
      return Optional.of(
          instance != null
              ? kind.type().cast(instance.apply(context))
              : registry.create(kind, specification, context));
    } catch (RuntimeException e) {
      complete = false;
      if (!specification.startsWith("<")) {
        addArguments(Specification.parse(specification), level);
      }
      return Optional.empty();
    }
  }

  /** Adds whatever may be a column. Looking for one that is not there does no harm. */
  private void addArguments(Specification plugin, int level) {
    Stream<String> name = level == FREE ? Stream.empty() : Stream.of(plugin.name());
    List<String> words =
        Stream.of(name, plugin.values().stream(), plugin.named().values().stream())
            .flatMap(Function.identity())
            .filter(word -> !word.isEmpty() && Character.isLetter(word.charAt(0)))
            .toList();
    add(words, Schema.Type.ANY, Role.OTHER, level);
  }

  /** A study with this model's names, in which every category has two values. */
  private final class StandIn implements Context {
    @Override
    public List<String> outcomes() {
      return formula.outcomes();
    }

    @Override
    public List<String> covariates() {
      return Stream.concat(
              formula.intercept() ? Stream.of(Coefficients.INTERCEPT) : Stream.empty(),
              formula.variables().stream().map(Variable::name))
          .toList();
    }

    @Override
    public List<String> predictions() {
      return settings.all(Setting.PREDICTIONS);
    }

    @Override
    public Classes findClasses(List<String> columns) {
      return Classes.of(List.of("0", "1"));
    }

    @Override
    public List<String> levels(String column) {
      add(List.of(column), Schema.Type.ANY, Role.OTHER, FREE);
      return List.of("0", "1");
    }

    @Override
    public Learner learner(String specification) {
      throw new InputException("There is no table to learn from yet.");
    }
  }
}
