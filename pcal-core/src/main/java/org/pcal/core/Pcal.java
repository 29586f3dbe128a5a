package org.pcal.core;

import static org.pcal.core.internal.study.DefaultTier.FOR_BACKTEST;
import static org.pcal.core.internal.study.DefaultTier.FOR_ESTIMATE;
import static org.pcal.core.internal.study.DefaultTier.FOR_STUDY;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongFunction;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.api.Plugin;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.api.TableFormat;
import org.pcal.core.internal.advice.Adviser;
import org.pcal.core.internal.backtest.Backtester;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.SchemaReader;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.model.Settings;
import org.pcal.core.internal.plugin.Kind;
import org.pcal.core.internal.plugin.NoStudy;
import org.pcal.core.internal.plugin.Registry;
import org.pcal.core.internal.study.Cohorts;
import org.pcal.core.internal.study.DefaultTier;
import org.pcal.core.internal.study.LabelledElsewhere;
import org.pcal.core.internal.study.RowContents;
import org.pcal.core.internal.study.Step;
import org.pcal.core.internal.table.Pool;

/**
 * The way in: it holds the plugins, and starts studies. It is safe for several threads. Input that
 * cannot be used raises an {@link InputException} whose message is meant for the user.
 *
 * <pre>{@code
 * Model model = Model.of("y ~ x").withPredictions("w1", "w2").withLabelCost(20);
 * Study study = Pcal.create().study(table, model).plan(Budget.of(6000));
 * Estimate estimate = study.record(annotate(study.worklist(1))).estimate(0.95);
 * }</pre>
 */
public final class Pcal implements AutoCloseable {
  private final Registry registry;
  private final Settings defaults;
  private final int threads;

  Pcal(Registry registry, Settings defaults, int threads) {
    if (threads < 1) {
      throw new InputException("The number of threads must be at least 1, but is " + threads + ".");
    }
    this.registry = registry;
    this.defaults = defaults;
    this.threads = threads;
  }

  /**
   * Finds the plugins on the class path, and uses every processor. This is what an injector with
   * only {@link PcalModule} provides.
   */
  public static Pcal create() {
    return create(defaultLoader());
  }

  /** Finds the plugins that a class loader sees. */
  public static Pcal create(ClassLoader loader) {
    return PcalModule.inject(loader);
  }

  static ClassLoader defaultLoader() {
    return Objects.requireNonNullElse(
        Thread.currentThread().getContextClassLoader(), Pcal.class.getClassLoader());
  }

  /** Returns a copy with one more plugin. */
  public Pcal withPlugin(Plugin plugin) {
    return new Pcal(registry.plus(List.of(plugin)), defaults, threads);
  }

  /** Returns a copy that uses so many threads, which never changes a result. */
  public Pcal withThreads(int threads) {
    return new Pcal(registry, defaults, threads);
  }

  /**
   * Closes each learner or other extension that is {@link AutoCloseable} and that a plugin's
   * factory has made for this object or a copy of it. Their studies and estimates are then of no
   * further use, but new ones can be started. The built-in extensions hold nothing that needs it.
   */
  @Override
  public void close() {
    registry.closeExtensions();
  }

  /** Lists what the plugins offer, by kind and name. */
  public List<Extension> plugins() {
    return registry.offers().stream()
        .map(
            o ->
                new Extension(
                    o.kind().name(), o.factory().name(), o.factory().description(), o.plugin()))
        .toList();
  }

  /**
   * Creates a file format, named as {@code name} or {@code name(key=value)}. To read a file, see
   * {@code TableReader} in pcal-io.
   */
  public TableFormat format(String specification) {
    return registry.create(Kind.FORMAT, specification, new NoStudy());
  }

  /** Lists the columns that a model and its plugins use. */
  public Schema schema(Model model) {
    return SchemaReader.read(model.unwrap().orElse(defaults), registry);
  }

  /** Starts a study. Rows whose outcome is filled in are its pilot, and must be a random sample. */
  public Study study(Table table, Model model) {
    return start(compile(pool(table, model), model, FOR_STUDY), model);
  }

  /**
   * Starts a study of rows that need not fit in memory. Every block must have the same columns,
   * among them an id. The caller makes sure that no id is repeated.
   */
  public Study study(Blocks<Table> pool, Model model) {
    return start(compile(pool(pool, model), model, FOR_STUDY), model);
  }

  /** A target that the cells chose is kept, so that later answers are read as classes too. */
  private Study start(CompiledModel compiled, Model given) {
    Model named = new Model(compiled.keptHistory(given.unwrap()));
    // A study that goes without the default tier must do so from now on.
    boolean tierless = compiled.chose(Setting.TIER) && compiled.setup().tiers().isEmpty();
    Model model = tierless ? named.withTiers("none") : named;
    boolean classes =
        !compiled.chose(Setting.TARGET) && compiled.setup().functional().classes().isPresent();
    return classes
        ? new Study(
            toKeep(model.withTarget(compiled.settings().require(Setting.TARGET))),
            Step.start(compiled.withTargetChosen()))
        : new Study(toKeep(model), Step.start(compiled));
  }

  /**
   * Continues a study of the same rows, in any order. The model must have the same outcome, tiers
   * and seed. Its other settings may differ, so one study can serve several estimands.
   */
  public Study resume(Table table, Model model, Ledger ledger) {
    return resume(pool(RowContents.inOldOrder(table, ledger), model), model, ledger);
  }

  /** Continues a study of rows that are given as for {@link #study(Blocks, Model)}. */
  public Study resume(Blocks<Table> pool, Model model, Ledger ledger) {
    return resume(pool(pool, model), model, ledger);
  }

  private Study resume(Pool pool, Model model, Ledger ledger) {
    CompiledModel compiled = compile(Cohorts.ofStudy(pool, ledger), model, Ledgers.values(ledger));
    return new Study(toKeep(model), Step.resume(compiled, ledger));
  }

  /**
   * Estimates from a table that was labelled elsewhere. If the model names no tier and the table
   * has no preferences, there is no tier.
   *
   * @param probabilities for each level, cheapest first, the column with a row's chance of reaching
   *     it. With none, rows count as sampled completely at random
   */
  public Estimate estimate(Table table, Model model, Analysis analysis, String... probabilities) {
    return new Estimate(
        LabelledElsewhere.estimate(
            compile(pool(table, model), model, FOR_ESTIMATE),
            analysis.unwrap(),
            List.of(probabilities)));
  }

  /** Estimates from labelled rows that are given as for {@link #study(Blocks, Model)}. */
  public Estimate estimate(
      Blocks<Table> pool, Model model, Analysis analysis, String... probabilities) {
    return new Estimate(
        LabelledElsewhere.estimate(
            compile(pool(pool, model), model, FOR_ESTIMATE),
            analysis.unwrap(),
            List.of(probabilities)));
  }

  /**
   * Hides the answers of a fully labelled table, and plans and estimates again and again with a new
   * pilot each time. The truth is the table's own value.
   */
  public BacktestReport backtest(Table table, Model model, Backtest backtest) {
    return new BacktestReport(
        new Backtester(compile(table, model), backtest.unwrap(), threads).run());
  }

  /**
   * Runs a backtest on a new table in each repetition, as a simulation study does.
   *
   * @param generator makes a fully labelled table from a seed, and is called from several threads
   * @param truth the value of each coefficient in the population
   */
  public BacktestReport backtest(
      LongFunction<Table> generator, double[] truth, Model model, Backtest backtest) {
    Pcal single = withThreads(1);
    LongFunction<CompiledModel> tables = seed -> single.compile(generator.apply(seed), model);
    return new BacktestReport(
        new Backtester(tables.apply(model.unwrap().seed()), backtest.unwrap(), threads)
            .run(tables, truth));
  }

  /** Says what budgets would buy. Rows whose outcome is filled in are the pilot. */
  public Advice advise(Table table, Model model, Question question) {
    return new Advice(
        Adviser.advise(compile(pool(table, model), model, FOR_STUDY), question.unwrap()));
  }

  /**
   * Returns the model that a study keeps. It names what was bound, lest the study go on without.
   */
  private Model toKeep(Model model) {
    return new Model(model.unwrap().orElse(defaults).with(Setting.PREFERENCE_NUMBERS, List.of()));
  }

  int threads() {
    return threads;
  }

  CompiledModel compile(Table table, Model model) {
    return compile(pool(table, model), model, FOR_BACKTEST);
  }

  private CompiledModel compile(Pool pool, Model model, DefaultTier purpose) {
    return purpose.compile(
        model.unwrap().orElse(defaults),
        settings -> CompiledModel.of(settings, registry, pool, Map.of()));
  }

  private CompiledModel compile(Pool pool, Model model, Map<String, Set<String>> recorded) {
    return CompiledModel.of(model.unwrap().orElse(defaults), registry, pool, recorded);
  }

  private Pool pool(Table table, Model model) {
    Settings settings = model.unwrap().orElse(defaults);
    return Pool.of(table, settings.get(Setting.ID), settings.get(Setting.CLUSTER), threads);
  }

  private Pool pool(Blocks<Table> blocks, Model model) {
    return Pool.of(blocks, model.unwrap().orElse(defaults).get(Setting.ID));
  }
}
