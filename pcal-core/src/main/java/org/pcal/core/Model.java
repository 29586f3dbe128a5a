package org.pcal.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.pcal.api.Context;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Optimizer;
import org.pcal.api.Price;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.internal.history.OldRows;
import org.pcal.core.internal.model.FurtherPredictions;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.model.Settings;

/**
 * What to estimate, from which columns, at what prices and by which methods. It starts from
 * defaults and returns changed copies. A plugin is named as {@code name} or {@code name(value,
 * key=value)}, or given as an object, which needs no registration.
 */
public final class Model {
  private final Settings settings;

  Model(Settings settings) {
    this.settings = settings;
  }

  /** Whose value is estimated. */
  public enum Scope {
    /** That of a larger population, of which the table is a sample. */
    POPULATION,
    /** The table's own, as if every row were labelled. */
    POOL
  }

  /**
   * Returns the default model of a formula such as {@code y} or {@code y ~ a * factor(b) + log(c)}.
   */
  public static Model of(String formula) {
    return new Model(Settings.NONE).withFormula(formula);
  }

  /**
   * Returns the model with the given {@link #settings()}. An empty list leaves a default in place.
   *
   * @throws InputException if a key is unknown, a value is invalid or the formula is missing
   */
  public static Model fromSettings(Map<String, List<String>> settings) {
    Settings read = Settings.NONE;
    for (Map.Entry<String, List<String>> entry : settings.entrySet()) {
      read = read.with(Setting.of(entry.getKey()), entry.getValue());
    }
    if (read.get(Setting.FORMULA).isEmpty()) {
      throw new InputException("A model needs a formula, such as 'y' or 'y ~ a + b'.");
    }
    return new Model(read);
  }

  /**
   * Returns the settings that were given, as text. The keys are the command line's options without
   * their dashes, such as {@code formula} and {@code label-cost}. An object appears as a
   * description in angle brackets, and must be given again after {@link #fromSettings}.
   */
  public Map<String, List<String>> settings() {
    return Collections.unmodifiableMap(settings.byKey());
  }

  /** Sets the outcome and the covariates. Text columns are categories. */
  public Model withFormula(String formula) {
    return with(Setting.FORMULA, formula);
  }

  /**
   * Names the estimand. The default is {@code mean}, {@code ols} with covariates, or {@code shares}
   * for an outcome of classes.
   */
  public Model withTarget(String specification) {
    return with(Setting.TARGET, specification);
  }

  /** Sets the estimand. */
  public Model withTarget(Functional functional) {
    return withTarget(context -> functional);
  }

  /** Sets an estimand that depends on the study, for instance on the formula's columns. */
  public Model withTarget(Function<Context, Functional> creator) {
    return new Model(settings.withInstance(Setting.TARGET, "object", creator));
  }

  /**
   * Aims the design at some coefficients, or at functions of them as {@link
   * Estimate#contrast(String)} reads them. Their summed variance is minimised. The default is all
   * coefficients.
   */
  public Model withFocus(String... expressions) {
    return with(Setting.FOCUS, expressions);
  }

  /**
   * Lists the outcome's classes, in the order of their coefficients. By default they are those that
   * the labels, the classifier under test or a set of predicted probabilities show.
   */
  public Model withClasses(String... names) {
    return with(Setting.CLASSES, names);
  }

  /**
   * Gives the range of a numeric outcome as {@code LOW,HIGH}, such as {@code 1,5}. A label outside
   * it is refused. Annotators pick from a short scale's whole numbers, unless an end is written
   * with a decimal point.
   */
  public Model withScale(String range) {
    return with(Setting.SCALE, range);
  }

  /** Names the columns of free predictions of the outcome. Blanks are allowed. */
  public Model withPredictions(String... columns) {
    return with(Setting.PREDICTIONS, columns);
  }

  /**
   * Adds predictions to the model of a study under way. Its tiers stay as they are: a preference
   * goes on comparing the old ones, and none is added.
   */
  public Model plusPredictions(String... columns) {
    return new Model(FurtherPredictions.add(settings, List.of(columns)));
  }

  /**
   * Lists a category's values or an outcome's classes in their order, which is otherwise sorted.
   * The first is a regression's reference. Values that are not listed come last.
   */
  public Model plusOrder(String column, String... values) {
    Settings grown = settings;
    for (String value : values) {
      grown = grown.plus(Setting.ORDER, column + "=" + value);
    }
    return new Model(grown);
  }

  /**
   * Says that a covariate comes with the label, and that a free column predicts it. The outcome
   * comes with the label too, unless every row has it. In a fully labelled table it does so if it
   * has a prediction.
   */
  public Model plusProxy(String covariate, String proxy) {
    return new Model(settings.plus(Setting.PROXY, covariate + "=" + proxy));
  }

  /**
   * Names further columns that only the learners see. Blanks are allowed. An item may also be
   * {@code factor(column)}, a featurizer's call such as {@code text(column)} or {@code
   * vector(column)}, or a pattern such as {@code f*}.
   */
  public Model withFeatures(String... columns) {
    return with(Setting.FEATURES, columns);
  }

  /**
   * Adds labelled rows from elsewhere, such as last week's, with the pool's column names. They
   * teach one more free prediction, and never enter the estimate, so they may be stale or chosen by
   * hand. A study with a history draws afresh whatever its seed, and needs no pilot unless it has
   * tiers.
   *
   * @param name what results call them. The {@link #settings()} hold it with a fingerprint of the
   *     rows. After {@link #fromSettings}, give the rows again under that longer name
   */
  public Model plusHistory(String name, Table rows) {
    boolean awaited = settings.all(Setting.HISTORY).contains(name) && !history().containsKey(name);
    return new Model(settings.withHistory(awaited ? name : OldRows.name(name, rows), rows));
  }

  /** Adds the labelled rows of an earlier study, as {@link #plusHistory(String, Table)} does. */
  public Model plusHistory(String name, Study earlier) {
    return plusHistory(name, earlier.labelledRows());
  }

  /**
   * Returns the history's tables by their names in the settings, in order. A {@linkplain
   * Study#model() study's model} has only the rows and columns that it can use.
   */
  public Map<String, Table> history() {
    Map<String, Table> tables = new LinkedHashMap<>();
    for (String name : settings.all(Setting.HISTORY)) {
      Optional.ofNullable(settings.history().get(name)).ifPresent(rows -> tables.put(name, rows));
    }
    return Collections.unmodifiableMap(tables);
  }

  /**
   * Names the tiers below the label, cheapest first, or {@code none}. The default is {@code
   * preference(cost=1)} with two or more predictions.
   */
  public Model withTiers(String... specifications) {
    return with(Setting.TIER, specifications);
  }

  /** Adds a named tier above those given so far. */
  public Model plusTier(String specification) {
    return new Model(settings.plus(Setting.TIER, specification));
  }

  /** Adds a tier above those given so far. */
  public Model plusTier(Tier tier) {
    return new Model(settings.withInstance(Setting.TIER, tier.name(), context -> tier));
  }

  /**
   * Says what a number means as a preference in the table and in answers: a prediction's {@code
   * position}, or its {@code value}. By default it is a position, and is refused where it could as
   * well be a value. A study's {@linkplain Study#model() model} does not keep this, because the
   * next annotator may differ.
   */
  public Model withPreferenceNumbers(String meaning) {
    return with(Setting.PREFERENCE_NUMBERS, meaning);
  }

  /** Sets the whole price of a labelled row, cheaper tiers included. Planning needs it. */
  public Model withLabelCost(double cost) {
    return withLabelCost(Price.of(cost).toString());
  }

  /** Names the column with each row's whole price when labelled, cheaper tiers included. */
  public Model withLabelCost(String column) {
    return with(Setting.LABEL_COST, column);
  }

  /**
   * Names the rows' key: a column, or several as in {@code id,epoch}. The default is a column named
   * {@code id}, else the row number from 1.
   */
  public Model withId(String column) {
    return with(Setting.ID, column);
  }

  /** Names the learner, or {@code none} to use labels alone. The default is {@code auto}. */
  public Model withLearner(String specification) {
    return with(Setting.LEARNER, specification);
  }

  /** Sets the learner. */
  public Model withLearner(Learner learner) {
    return new Model(settings.withInstance(Setting.LEARNER, "object", context -> learner));
  }

  /**
   * Names the optimizer. The default is {@code exact}, or {@code constrained} for a {@link Budget}
   * with limits.
   */
  public Model withOptimizer(String specification) {
    return with(Setting.OPTIMIZER, specification);
  }

  /** Sets the optimizer. */
  public Model withOptimizer(Optimizer optimizer) {
    return new Model(settings.withInstance(Setting.OPTIMIZER, "object", context -> optimizer));
  }

  /**
   * Chooses {@code pooled}, the default, or the published algorithms as {@code paper(floor=1e-6,
   * slack=0)}, which always discard the pilot.
   */
  public Model withEstimator(String specification) {
    return with(Setting.ESTIMATOR, specification);
  }

  /** Sets whose value is estimated. The default is the population's. */
  public Model withScope(Scope scope) {
    return with(Setting.SCOPE, scope.name().toLowerCase(Locale.ROOT));
  }

  /**
   * Names the column whose equal values mark rows that are not independent, or crossed ones as in
   * {@code item,rater}.
   */
  public Model withCluster(String column) {
    return with(Setting.CLUSTER, column);
  }

  /**
   * Sets whether each {@linkplain #withCluster cluster} is drawn and priced whole, as when an
   * annotator reads a whole conversation. For a table that was labelled elsewhere, it says that it
   * was labelled so.
   */
  public Model withWholeClusters(boolean whole) {
    return with(Setting.BUY, whole ? "clusters" : "rows");
  }

  /**
   * Names the column within whose values the table's labels, or its clusters, were drawn
   * separately. Clusters are then nested in it, so that they may be numbered within each stratum.
   */
  public Model withStrata(String column) {
    return with(Setting.STRATA, column);
  }

  /**
   * Names the columns of a key under which rows share their answers, such as a query and a passage
   * that several systems retrieved. Each key is drawn, asked and paid for once.
   */
  public Model withSame(String... columns) {
    return with(Setting.SAME, String.join(",", columns));
  }

  /** Names the column that says how many identical observations each row stands for. */
  public Model withCounts(String column) {
    return with(Setting.COUNTS, column);
  }

  /** Names the column of survey weights. */
  public Model withWeights(String column) {
    return with(Setting.WEIGHTS, column);
  }

  /** Sets whether the pilot only designs and stays out of the estimate. By default it enters. */
  public Model withDiscardPilot(boolean discard) {
    return with(Setting.DISCARD_PILOT, String.valueOf(discard));
  }

  /**
   * Sets whether the table's labels are no random sample. In a study they then count for their own
   * rows and teach the learner, and the first wave is a pilot of the other rows. A study under way
   * may take this on, and must then draw a wave before it estimates again. It replaces any
   * {@linkplain #withPilotProbabilities probabilities}.
   */
  public Model withConvenienceSample(boolean picked) {
    return (picked ? with(Setting.PROBABILITIES) : this)
        .with(Setting.CONVENIENCE_SAMPLE, String.valueOf(picked));
  }

  /**
   * Names the column with every row's chance of being in a pilot that comes with the table.
   *
   * @throws InputException if the table's labels are a convenience sample
   */
  public Model withPilotProbabilities(String column) {
    if (settings.all(Setting.CONVENIENCE_SAMPLE).contains("true")) {
      throw new InputException(
          "The table's labels count as a convenience sample, which has no known chances. Leave out --probabilities, or start a study without --convenience-sample.");
    }
    return with(Setting.PROBABILITIES, column);
  }

  /** Sets the source of every random choice. The default is 1. */
  public Model withSeed(long seed) {
    return with(Setting.SEED, String.valueOf(seed));
  }

  @Override
  public String toString() {
    return "Model" + settings();
  }

  Settings unwrap() {
    return settings;
  }

  private Model with(Setting setting, String... values) {
    return new Model(settings.with(setting, List.of(values)));
  }
}
