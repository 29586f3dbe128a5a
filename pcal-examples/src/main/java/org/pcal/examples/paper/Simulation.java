package org.pcal.examples.paper;

import java.util.ArrayList;
import java.util.List;
import org.pcal.api.Table;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Section 5.1 of the paper, with a new table in each repetition. */
@Command(name = "simulation", description = "Runs the paper's linear simulation.")
final class Simulation implements Runnable {
  private static final int PILOT = 2000;
  private static final int POOL = 20_000;

  @Mixin private Protocol protocol = new Protocol();

  @Option(names = "--price", split = ",", description = "Prices of a label, in preferences")
  private List<Double> prices = List.of(5.0, 10.0, 20.0);

  @Option(
      names = "--tau",
      split = ",",
      description = "Budgets for each row of the pool; if none, those published for each price")
  private List<Double> taus = List.of();

  @Override
  public void run() {
    Results results = protocol.results();
    Pcal pcal = protocol.pcal();
    Protocol.Subject subject =
        new Protocol.Subject(
            Model.of("y ~ x1 + x2 + x3 + x4 + x5 - 1").withPredictions("w1", "w2"),
            "x1",
            PILOT,
            POOL,
            (model, backtest) ->
                pcal.backtest(
                    seed -> Generated.LINEAR.draw(PILOT + POOL, seed),
                    Generated.coefficients(),
                    model,
                    backtest));
    List<Point> points = new ArrayList<>();
    for (double price : prices) {
      points.addAll(protocol.run(subject, price, taus.isEmpty() ? Reference.taus(price) : taus));
    }
    boolean discarded = protocol.discardsPilot();
    Table table = Point.table(points);
    if (discarded) {
      table = table.with("published", Point.column(points, Reference::published));
    }
    results.write(
        "simulation",
        "Linear simulation, first coefficient",
        points,
        table.with("bound", Point.column(points, point -> Reference.bound(point, discarded))));
  }
}
