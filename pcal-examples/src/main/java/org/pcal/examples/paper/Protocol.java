package org.pcal.examples.paper;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.pcal.core.Backtest;
import org.pcal.core.BacktestReport;
import org.pcal.core.Method;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What both experiments share: the methods, the repetitions and where the results go. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Protocol {
  static final double LEVEL = 0.9;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--out", required = true, description = "Folder for the table and the figures")
  private Path out;

  @Option(names = "--estimator", description = "paper or pooled")
  private String estimator = "paper";

  @Option(names = "--learner", description = "The learner; the paper's is mlp")
  private String learner = "linear";

  @Option(names = "--optimizer", description = "The optimizer; the paper's is neural")
  private String optimizer = "exact";

  @Option(names = "--discard-pilot", description = "Leave the pilot out, as paper always does")
  private boolean discardPilot;

  @Option(names = "--methods", split = ",", description = "The methods to compare")
  private List<String> methods = List.of("label-only", "label-unlabel", "pcal-ca", "pcal");

  @Option(names = "--reps", description = "Repetitions")
  private int repetitions = 100;

  @Option(names = "--seed", description = "The source of every random choice")
  private long seed = 1;

  @Option(names = "--threads", description = "Threads, which never change a result")
  private int threads = Runtime.getRuntime().availableProcessors();

  /**
   * The rows of an experiment.
   *
   * @param coefficient the coefficient that the design aims at and the results report
   * @param pilot the number of rows labelled beforehand
   * @param pool the number of further rows, which share the budget
   * @param backtest replays a model on them
   */
  record Subject(
      Model model,
      String coefficient,
      int pilot,
      int pool,
      BiFunction<Model, Backtest, BacktestReport> backtest) {}

  Pcal pcal() {
    return Pcal.create().withThreads(threads);
  }

  boolean discardsPilot() {
    return discardPilot || isPublished();
  }

  private boolean isPublished() {
    return estimator.strip().startsWith("paper");
  }

  /** Returns the results at one price ρ, for each budget τ per row of the pool. */
  List<Point> run(Subject subject, double price, List<Double> taus) {
    Model model =
        subject
            .model()
            .withFocus("`" + subject.coefficient() + "`")
            .withTiers("preference(cost=1, answers=derived)")
            .withLabelCost(price)
            .withEstimator(estimator)
            .withLearner(learner)
            .withOptimizer(optimizer)
            .withDiscardPilot(discardPilot)
            .withSeed(seed);
    double[] budgets = taus.stream().mapToDouble(tau -> tau * subject.pool()).toArray();
    Backtest backtest =
        Backtest.of(subject.pilot(), budgets)
            .withMethods(methods.stream().map(Method::named).toArray(Method[]::new))
            .withRepetitions(repetitions)
            .withLevel(LEVEL)
            // The published intervals are Wald's.
            .withInterval(isPublished() ? "wald" : "auto")
            .withProgress(this::showProgress);
    BacktestReport report = subject.backtest().apply(model, backtest);
    PrintWriter err = command.commandLine().getErr();
    report.warnings().forEach(err::println);
    return report.results().stream()
        .filter(result -> result.coefficient().equals(subject.coefficient()))
        .map(result -> Point.of(price, subject.pool(), result))
        .toList();
  }

  private void showProgress(int done) {
    if (done % Math.max(10, repetitions / 10) == 0) {
      command.commandLine().getErr().println(done + " of " + repetitions + " repetitions");
    }
  }

  /** Creates the folder now, so that a bad path does not cost a long run. */
  Results results() {
    return Results.in(out, command.commandLine().getOut());
  }
}
