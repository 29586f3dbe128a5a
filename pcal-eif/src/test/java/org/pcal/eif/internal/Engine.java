package org.pcal.eif.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Blocks;
import org.pcal.api.Context;
import org.pcal.api.Factory;
import org.pcal.api.Features;
import org.pcal.api.Functional;
import org.pcal.api.Learner;
import org.pcal.api.Optimizer;
import org.pcal.api.Options;
import org.pcal.api.Plugin;
import org.pcal.api.Price;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Coefficients;
import org.pcal.eif.internal.data.Dependence;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.LabelledRows;
import org.pcal.eif.internal.data.ListedBlocks;
import org.pcal.eif.internal.data.Pilot;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.StratifiedDraw;
import org.pcal.eif.internal.draw.SamplingScheme;
import org.pcal.eif.internal.estimate.Estimator;
import org.pcal.eif.internal.infer.Census;
import org.pcal.eif.internal.infer.Estimation;
import org.pcal.eif.internal.infer.Fit;
import org.pcal.eif.internal.predict.Folds;
import org.pcal.tck.FixedContext;

/**
 * The engine's entry points on a list of {@link Item}s. A test sets the fields that it cares about.
 * Only this class builds the engine's inputs, so only it changes when they do.
 */
public final class Engine {
  /** What is independent in the population, and what was drawn. */
  public enum Units {
    ROWS,
    ROWS_IN_CLUSTERS,
    WHOLE_CLUSTERS
  }

  /** The extra price of each tier, and of the label. */
  public static final double TIER_PRICE = 1;

  public static final double LABEL_PRICE = 8;

  private static final List<Plugin> PLUGINS =
      ServiceLoader.load(Plugin.class).stream().map(ServiceLoader.Provider::get).toList();

  /** The rows, in the order of their keys. */
  public final List<Item> items;

  public Functional target;
  public Units units = Units.ROWS;
  public boolean poolScope;
  public StratifiedDraw stratified = StratifiedDraw.NONE;
  public ToIntFunction<Item> stratum = item -> 0;
  public Optional<Learner> learner = Optional.of(new MarginalSlopes());
  public Estimator estimator = Estimator.pooled();
  public Optimizer optimizer = optimizer("exact");
  public String interval = "auto";
  public long seed = 1;

  /** Each item's group, for a least number of labels. */
  public ToIntFunction<Item> group = item -> 0;

  /** The items on which the first tier is moot. */
  public Predicate<Item> moot = item -> false;

  /** Further cluster columns, and how many observations each item stands for. */
  public List<ToLongFunction<Item>> crossed = List.of();

  public Optional<ToDoubleFunction<Item>> count = Optional.empty();

  /** Whether the learner sees a tier's surprise, and not its answer as it is. */
  public boolean centresAnswers = true;

  /** Whether labelled rows get the tiers' answers by rule. */
  public boolean derivedAnswers;

  /** Takes a built-in target. With the option by=g, an item's last covariate is its group. */
  public Engine(List<Item> items, String target, Map<String, String> options) {
    this.items = items.stream().sorted(Comparator.comparingLong(Engine::key)).toList();
    boolean grouped = options.containsKey("by");
    int last = items.get(0).x().length - 1;
    List<String> covariates =
        IntStream.range(0, grouped ? last : last + 1)
            .mapToObj(j -> j == 0 ? Coefficients.INTERCEPT : "x" + j)
            .toList();
    List<String> groups =
        items.stream().map(item -> "" + (int) item.x()[last]).distinct().sorted().toList();
    Context context = new FixedContext(List.of("y"), covariates, List.of(), Map.of("g", groups));
    this.target = create(Plugin::functionals, target, Options.of(List.of(), options), context);
  }

  public Engine(List<Item> items, String target) {
    this(items, target, Map.of());
  }

  /** Estimates from the stages that the items reached. */
  public Fit fit() {
    return Estimation.estimate(
        setup(), estimator, create(Plugin::intervals, interval), pool(), evidence());
  }

  /** Estimates as from a table that is too large to hold, whose every item has its label. */
  public Fit census() {
    List<LabelledRows> blocks =
        blocks()
            .map(some -> new LabelledRows(rows(some), columns(some, 1, any -> Item::y)))
            .toList();
    return Census.estimate(
        setup(),
        create(Plugin::intervals, interval),
        new ListedBlocks<>(blocks),
        items.size(),
        blocks.get(0).rows().dependence());
  }

  public SamplingScheme scheme(boolean escalates) {
    return new SamplingScheme(setup(), estimator.design(), pool(), escalates);
  }

  /** Returns a pilot of chosen items. */
  public Purchases pilotOf(Predicate<Item> chosen) {
    List<Item> pilot = items.stream().filter(chosen).toList();
    double share = pilot.size() / (double) items.size();
    return Purchases.ofPilot(rows(pilot), new Pilot(share, estimator.discardsPilot()));
  }

  /** Answers all that was asked. */
  public Answers answers(Purchases purchases) {
    return answers(itemsOf(purchases.rows()), purchases.asked());
  }

  public List<Item> itemsOf(Rows rows) {
    int[] places = new KeyIndex(items.stream().mapToLong(Engine::key).toArray()).find(rows.keys());
    return Arrays.stream(places).mapToObj(items::get).toList();
  }

  public static Optimizer optimizer(String name) {
    return create(Plugin::optimizers, name);
  }

  public Setup setup() {
    Coefficients reported = Coefficients.of(target);
    List<String> names = reported.names();
    return new Setup(
        target,
        reported,
        Setup.UNBOUNDED,
        new Setup.Focus(
            names,
            false,
            theta ->
                IntStream.range(0, names.size())
                    .mapToObj(j -> reported.gradient(j, theta))
                    .toList()),
        IntStream.range(0, tiers())
            .<Tier>mapToObj(k -> new Opinion("tier" + k, centresAnswers, derivedAnswers))
            .toList(),
        learner,
        optimizer,
        poolScope,
        units != Units.ROWS,
        units == Units.WHOLE_CLUSTERS ? SamplingUnit.CLUSTER : SamplingUnit.ROW,
        stratified,
        estimator.discardsPilot(),
        seed);
  }

  /** Returns the pool in three blocks, which are not in the order of their keys. */
  public Blocks<Rows> pool() {
    return new ListedBlocks<>(blocks().map(this::rows).toList());
  }

  private Stream<List<Item>> blocks() {
    return IntStream.range(0, 3)
        .mapToObj(block -> items.stream().filter(item -> item.id() % 3 == block).toList());
  }

  public Evidence evidence() {
    List<Item> answered = items.stream().filter(item -> item.reached() > 0).toList();
    return Evidence.of(
        rows(answered),
        answers(answered, answered.stream().mapToInt(Item::reached).toArray()),
        columns(answered, tiers() + 1, k -> item -> item.probabilities()[k + 1]));
  }

  /** Returns each item's fold. */
  public int[] folds() {
    return Folds.pooled(seed).of(rows(items));
  }

  public Rows rows(List<Item> some) {
    long[] keys = some.stream().mapToLong(Engine::key).toArray();
    long[] clusters =
        units == Units.ROWS
            ? keys
            : some.stream().mapToLong(item -> Hashes.key("cluster " + item.cluster())).toArray();
    Item any = items.get(0);
    return new Rows(
        Table.empty(),
        keys,
        clusters,
        clusters,
        new Dependence(
            crossed.stream()
                .map(key -> some.stream().mapToLong(key).toArray())
                .toArray(long[][]::new),
            count.map(own -> some.stream().mapToDouble(own).toArray()).orElse(new double[0]),
            stratified == StratifiedDraw.NONE
                ? new int[0]
                : some.stream().mapToInt(stratum).toArray()),
        columns(some, any.x().length, j -> item -> item.x()[j]),
        new Features(
            some.size(), columns(some, any.features().length, j -> item -> item.features()[j])),
        some.stream().mapToDouble(Item::weight).toArray(),
        columns(some, tiers() + 1, k -> item -> price(k + 1, item)),
        some.stream().mapToInt(group).toArray());
  }

  private double price(int stage, Item item) {
    return stage > tiers() ? LABEL_PRICE : stage == 1 && moot.test(item) ? 0 : TIER_PRICE;
  }

  /** Returns what comes back for some items, with NaN beyond the stage that each reached. */
  private Answers answers(List<Item> some, int[] reached) {
    double[][] cells =
        columns(some, tiers() + 1, k -> item -> k < tiers() ? item.answers()[k] : item.y());
    Table table = Table.empty();
    for (int k = 0; k < cells.length; k++) {
      int stage = k + 1;
      double[] column = cells[k];
      Arrays.setAll(column, i -> reached[i] >= stage ? column[i] : Double.NaN);
      table = k < tiers() ? table.with("tier" + k, column) : table;
    }
    return new Answers(table, new double[][] {cells[tiers()]}, reached);
  }

  private int tiers() {
    return items.get(0).answers().length;
  }

  public static long key(Item item) {
    return Hashes.key("row " + item.id());
  }

  private static double[][] columns(
      List<Item> some, int count, Function<Integer, ToDoubleFunction<Item>> column) {
    return IntStream.range(0, count)
        .mapToObj(j -> some.stream().mapToDouble(column.apply(j)).toArray())
        .toArray(double[][]::new);
  }

  private static <T> T create(Function<Plugin, List<Factory<T>>> kind, String name) {
    Context none = new FixedContext(List.of(), List.of(), List.of(), Map.of());
    return create(kind, name, Options.none(), none);
  }

  private static <T> T create(
      Function<Plugin, List<Factory<T>>> kind, String name, Options options, Context context) {
    return PLUGINS.stream()
        .flatMap(plugin -> kind.apply(plugin).stream())
        .filter(factory -> factory.name().equals(name))
        .findFirst()
        .orElseThrow()
        .creator()
        .apply(options, context);
  }

  /** A tier whose answer is one number. */
  private record Opinion(String name, boolean centred, boolean derived) implements Tier {
    @Override
    public Price price() {
      return Price.of(TIER_PRICE);
    }

    @Override
    public double[][] signals(Table rows) {
      return new double[][] {rows.numbers(name)};
    }

    @Override
    public double[][] features(Table rows, double[][] surprises, double[] expected) {
      return centred ? surprises : signals(rows);
    }
  }
}
