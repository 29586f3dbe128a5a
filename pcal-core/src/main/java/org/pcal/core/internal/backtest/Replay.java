package org.pcal.core.internal.backtest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pcal.api.Blocks;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.Method;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.MethodVariants;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.model.Schemes;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.ListedBlocks;
import org.pcal.eif.internal.data.Pilot;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.draw.Drawn;
import org.pcal.eif.internal.draw.SamplingScheme;
import org.pcal.eif.internal.estimate.Estimator;
import org.pcal.eif.internal.infer.Estimation;
import org.pcal.eif.internal.infer.Fit;

/** One repetition of a backtest: the real planning and estimation, with a table as the judge. */
final class Replay {
  /** Stands for no interval. */
  static final Interval NONE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final LabelledTable table;
  private final BacktestSettings settings;
  private final LookSchedule schedule;
  private final Optional<Contest> contest;
  private final long seed;

  /**
   * What one method gave at one budget: a fit's figures, or the reason that there is none.
   *
   * @param joint tells from the true values whether several intervals all held, if that is asked
   * @param earlier the runs of the looks before this one
   */
  record Run(
      double[] theta,
      List<Interval> intervals,
      double spend,
      List<String> warnings,
      Optional<Predicate<double[]>> joint,
      List<Run> earlier) {
    Run(
        double[] theta,
        List<Interval> intervals,
        double spend,
        List<String> warnings,
        Optional<Predicate<double[]>> joint) {
      this(theta, intervals, spend, warnings, joint, List.of());
    }

    /** Returns every look of the run, this one last. */
    Stream<Run> looks() {
      return Stream.concat(earlier.stream(), Stream.of(this));
    }

    static Run failed(InputException cause) {
      return new Run(
          new double[0],
          List.of(),
          0,
          List.of(String.valueOf(cause.getMessage())),
          Optional.empty());
    }

    boolean failed() {
      return intervals.isEmpty();
    }
  }

  /** A method's way to plan and to estimate. */
  record Arm(
      SamplingScheme scheme,
      Setup estimating,
      Estimator estimator,
      IntervalMethod interval,
      PaidStages paidStages) {
    static Arm of(Method method, CompiledModel model, IntervalMethod interval, boolean escalate) {
      CompiledModel estimating = MethodVariants.estimating(method, model);
      return new Arm(
          Schemes.of(MethodVariants.planning(method, model), escalate && method == Method.PCAL),
          estimating.setup(),
          model.estimator(),
          interval,
          estimating.paidStages());
    }
  }

  Replay(
      LabelledTable table,
      BacktestSettings settings,
      LookSchedule schedule,
      Optional<Contest> contest,
      long seed) {
    this.contest = contest;
    this.table = table;
    this.settings = settings;
    this.schedule = schedule;
    this.seed = seed;
  }

  /** Returns one run for each budget. */
  List<Run> run(Arm arm) {
    Rows rows = arm.paidStages.tiers().isEmpty() ? table.rows().withoutTiers() : table.rows();
    SamplingScheme scheme = arm.scheme.on(ListedBlocks.of(rows), seed);
    Purchases pilot =
        settings.pilot == 0
            ? Purchases.ofPilot(rows.select(new int[0]), Pilot.NONE)
            : scheme.pilot(settings.pilot);
    Function<Allowance, Drawn> first;
    try {
      first = scheme.draw(pilot, new Judge(arm.paidStages).answer(pilot), 1);
    } catch (InputException e) {
      return Collections.nCopies(settings.budgets.size(), Run.failed(e));
    }
    List<Run> runs = new ArrayList<>();
    for (double budget : settings.budgets) {
      try {
        runs.add(study(arm, scheme, first, budget));
      } catch (InputException e) {
        runs.add(Run.failed(e));
      }
    }
    return runs;
  }

  /** All purchases and answers after a wave, and that wave's price. */
  private record Bought(Purchases purchases, Answers answers, double spend) {}

  /** Draws a wave and has it answered, round by round. */
  private Bought wave(
      SamplingScheme scheme, Judge judge, Function<Allowance, Drawn> planner, double budget) {
    Drawn drawn = planner.apply(Allowance.of(budget));
    Answers answers = judge.answer(drawn.purchases());
    double spend = drawn.spend();
    while (drawn.continues()) {
      drawn =
          scheme
              .draw(drawn.purchases(), answers, drawn.round() + 1)
              .apply(Allowance.of(budget - spend));
      answers = judge.answer(drawn.purchases());
      spend += drawn.spend();
    }
    return new Bought(drawn.purchases(), answers, spend);
  }

  private Run study(
      Arm arm, SamplingScheme scheme, Function<Allowance, Drawn> first, double budget) {
    Judge judge = new Judge(arm.paidStages);
    List<Run> looks = new ArrayList<>();
    Function<Allowance, Drawn> planner = first;
    double spend = 0;
    for (int wave = 1; ; wave++) {
      int left = schedule.waves() - wave;
      Bought bought = wave(scheme, judge, planner, (budget - spend) / (left + 1));
      spend += bought.spend;
      OptionalDouble level = schedule.level(budget, wave);
      if (level.isPresent()) {
        Run run = look(arm, scheme.pool(), bought, spend, level.getAsDouble());
        if (left == 0) {
          return new Run(run.theta, run.intervals, run.spend, run.warnings, run.joint, looks);
        }
        looks.add(run);
      }
      planner = scheme.draw(bought.purchases, bought.answers, 1);
    }
  }

  private Run look(Arm arm, Blocks<Rows> pool, Bought bought, double spend, double level) {
    Setup setup = arm.estimating.withSeed(seed);
    Fit fit =
        Estimation.estimate(
            setup,
            arm.estimator,
            arm.interval,
            pool,
            Evidence.of(bought.purchases, bought.answers));
    List<Interval> intervals =
        fit.coefficients().stream()
            .map(inference -> inference.interval(level).orElse(NONE))
            .toList();
    Run run =
        new Run(fit.theta(), intervals, Decimal.rounded(spend), fit.warnings(), Optional.empty());
    return contest.map(present -> present.extend(run, fit, level, seed)).orElse(run);
  }

  /** Gives the answers that were asked for and no others, and the same ones in every wave. */
  private final class Judge {
    private final PaidStages paidStages;
    private final boolean[][] questioned;

    Judge(PaidStages paidStages) {
      this.paidStages = paidStages;
      questioned = new boolean[paidStages.tiers().size()][table.rows().size()];
    }

    Answers answer(Purchases purchases) {
      Rows rows = purchases.rows();
      int[] places = KeyIndex.findInOrder(table.rows().keys(), rows.keys());
      double[][] outcomes = Vectors.select(table.outcomes(), places);
      Table given = paidStages.label().cells(outcomes);
      for (int stage = 1; stage < paidStages.stages(); stage++) {
        Tier tier = paidStages.tiers().get(stage - 1);
        boolean[] asked = questioned[stage - 1];
        for (int i = 0; i < places.length; i++) {
          asked[places[i]] |= paidStages.needs(rows, i, stage, purchases.asked()[i]);
        }
        int number = stage;
        Supplier<Table> simulated = new Lazy<>(() -> simulate(number, rows, outcomes));
        for (String name : tier.answerColumns()) {
          Column recorded = table.recorded().column(name);
          Supplier<Column> byRule = new Lazy<>(() -> simulated.get().column(name));
          String[] cells = new String[places.length];
          for (int i = 0; i < cells.length; i++) {
            String text = recorded.text(places[i]);
            cells[i] = !asked[places[i]] ? "" : text.isEmpty() ? byRule.get().text(i) : text;
          }
          given = given.with(name, cells);
        }
      }
      return paidStages.answers(rows, given, purchases.asked());
    }

    private Table simulate(int stage, Rows rows, double[][] outcomes) {
      boolean[] wrong = new boolean[rows.size()];
      long stream = Hashes.combine(Hashes.Stream.JUDGE.of(seed), stage);
      for (int i = 0; i < wrong.length; i++) {
        wrong[i] = Hashes.uniform(stream, rows.answerKeys()[i]) < settings.preferenceError;
      }
      Tier.Rule rule = paidStages.tiers().get(stage - 1).rule().orElseThrow();
      return rule.answer(rows.table(), paidStages.label().first(outcomes), wrong);
    }
  }
}
