package org.pcal.core.internal.backtest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import org.pcal.api.InputException;
import org.pcal.core.BacktestReport;
import org.pcal.core.Method;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.Provenance;
import org.pcal.core.internal.model.Schemes;
import org.pcal.core.internal.table.InOrder;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Dependence;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Memory;
import org.pcal.eif.internal.data.Setup;

/** Runs a backtest's repetitions on several threads, and adds them up in order. */
public final class Backtester {
  /** A repetition holds its rows, and about as much again in predictions and gains. */
  private static final double WORKING_COPIES = 2;

  /** A row's key, cluster, weight and outcome. */
  private static final int ROW_FIELDS = 4;

  private final CompiledModel model;
  private final BacktestSettings settings;
  private final Optional<Contest> contest;
  private final LookSchedule schedule;
  private final int threads;

  public Backtester(CompiledModel model, BacktestSettings settings, int threads) {
    this.model = model;
    this.settings = settings;
    this.contest = Contest.of(model, settings);
    this.threads = threads;
    Optional<String> obstacle = Schemes.obstacleToHistory(model);
    if (settings.pilot == 0 && obstacle.isPresent()) {
      throw new InputException(
          "The pilot's size must be at least 1 unless a history designs the first wave, but %s."
              .formatted(obstacle.get()));
    }
    schedule = new LookSchedule(model, settings);
    // Refuses a model that cannot escalate before any table is replayed.
    Schemes.of(model, settings.escalate);
  }

  /** Replays one table: its own rows for the pool, or rows drawn from it for a population. */
  public BacktestSummary run() {
    LabelledTable given = LabelledTable.of(model);
    LabelledTable table = settings.preferenceError == 0 ? given.answeredByRule() : given;
    Setup setup = model.setup();
    int size = settings.rows == 0 ? table.rows().size() : settings.rows;
    if (setup.poolScope() && size != table.rows().size()) {
      throw new InputException(
          "With the scope pool the rows are the table's own, so their number cannot be set. Leave"
              + " out --rows or use the scope population.");
    }
    Dependence dependence = table.rows().dependence();
    if (!setup.poolScope() && (dependence.crossed().length > 0 || dependence.counts().length > 0)) {
      throw new InputException(
          "A backtest of the scope population resamples rows or one kind of cluster, so it cannot go with crossed clusters or --counts. Use --scope pool.");
    }
    Memory.require(
        WORKING_COPIES
            * Double.BYTES
            * threads
            * size
            * (table.rows().covariates().length
                + table.rows().features().width()
                + table.rows().stages()
                + ROW_FIELDS),
        "A backtest of " + size + " rows on " + Words.count(threads, "thread"),
        "use fewer rows (--rows) or threads (--threads)");
    List<Replay.Arm> arms = arms(model);
    return run(
        table.truth(setup),
        given.simulated(),
        size,
        seed ->
            replay(
                setup.poolScope() ? table : table.resample(size, setup.clustered(), seed),
                arms,
                seed));
  }

  /** Replays a fresh table in each repetition. */
  public BacktestSummary run(LongFunction<CompiledModel> tables, double[] truth) {
    List<String> names = model.setup().coefficients().names();
    if (truth.length != names.size()) {
      throw new InputException(
          "The truth has %s, but the coefficients are: %s."
              .formatted(Words.count(truth.length, "value"), Words.list(names)));
    }
    return run(
        truth.clone(),
        LabelledTable.of(model).simulated(),
        model.pool().size(),
        seed -> {
          CompiledModel fresh = tables.apply(seed);
          if (!fresh.setup().coefficients().names().equals(names)) {
            throw new InputException("Every generated table must give the same coefficients.");
          }
          return replay(LabelledTable.of(fresh), arms(fresh), seed);
        });
  }

  private List<Replay.Arm> arms(CompiledModel compiled) {
    return settings.methods.stream()
        .map(
            method ->
                Replay.Arm.of(
                    method, compiled, compiled.interval(settings.interval), settings.escalate))
        .toList();
  }

  private List<Replay.Run> replay(LabelledTable table, List<Replay.Arm> arms, long seed) {
    Replay replay = new Replay(table, settings, schedule, contest, seed);
    return arms.stream().flatMap(arm -> replay.run(arm).stream()).toList();
  }

  private BacktestSummary run(
      double[] coefficients,
      List<String> simulated,
      long rows,
      LongFunction<List<Replay.Run>> repetition) {
    double[] truth = contest.map(present -> present.values(coefficients)).orElse(coefficients);
    List<Tally> tallies = new ArrayList<>();
    for (Method method : settings.methods) {
      settings.budgets.forEach(budget -> tallies.add(new Tally(method, budget, truth)));
    }
    long stream = Hashes.Stream.REPETITION.of(model.setup().seed());
    RunWarnings said = new RunWarnings(settings.repetitions);
    int[] done = {0};
    InOrder.forEach(
        settings.repetitions,
        threads,
        index -> repetition.apply(Hashes.combine(stream, index)),
        runs -> {
          for (int i = 0; i < runs.size(); i++) {
            tallies.get(i).add(runs.get(i));
            said.add(tallies.get(i).name(settings.budgets.size()), runs.get(i));
          }
          settings.progress.accept(++done[0]);
        });
    List<String> reported = model.setup().coefficients().names();
    List<String> names = contest.map(present -> present.names(reported)).orElse(reported);
    List<BacktestReport.Result> results = new ArrayList<>();
    List<String> warnings = new ArrayList<>(model.warnings());
    for (String tier : simulated) {
      warnings.add(
          "The '%s' answers are simulated from the outcome, with %s%% of the asked ones wrong."
              .formatted(tier, Words.number(100 * settings.preferenceError)));
    }
    tallies.forEach(tally -> results.addAll(tally.results(names)));
    if (model.strata().isPresent()) {
      warnings.add(
          "A backtest draws as PCAL does, without strata, so --strata only tells clusters apart.");
    }
    warnings.addAll(said.sentences());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("interval", settings.interval);
    facts.put("rows", String.valueOf(rows));
    facts.put("pilot", String.valueOf(settings.pilot));
    facts.put("repetitions", String.valueOf(settings.repetitions));
    facts.put("waves", String.valueOf(schedule.waves()));
    if (settings.looks > 0) {
      facts.put("looks", String.valueOf(settings.looks));
    }
    if (settings.escalate) {
      facts.put("escalate", "true");
    }
    facts.put("preference-error", Words.number(settings.preferenceError));
    return new BacktestSummary(
        results,
        tallies.stream().flatMap(tally -> tally.joint(names, settings.looks > 0).stream()).toList(),
        settings.level,
        warnings,
        Provenance.of(model, facts));
  }
}
