package org.pcal.examples.paper;

import java.nio.file.Path;
import java.util.List;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.io.TableReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Section 5.2 of the paper, on any fully labelled table. Each repetition draws a pilot and a pool
 * from it with replacement, which makes the whole table's value the exact truth.
 */
@Command(name = "real-data", description = "Runs the paper's real-data protocol on a table.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RealData implements Runnable {
  @Parameters(description = "A fully labelled table")
  private Path data;

  @Option(names = "--formula", required = true, description = "Outcome and covariates")
  private String formula;

  @Option(names = "--focus", required = true, description = "The coefficient to report")
  private String focus;

  @Option(names = "--predictions", split = ",", description = "The predictions to compare")
  private List<String> predictions = List.of("w1", "w2");

  @Option(names = "--features", split = ",", description = "Further columns for the learner")
  private List<String> features = List.of();

  @Option(names = "--pilot", description = "Rows labelled beforehand")
  private int pilot = 1000;

  @Option(names = "--pool", description = "Further rows, which share the budget")
  private int pool = 2000;

  @Option(names = "--price", description = "The price of a label, in preferences")
  private double price = 100;

  @Option(names = "--tau", split = ",", description = "Budgets for each row of the pool")
  private List<Double> taus = List.of(10.0, 15.0, 20.0, 25.0, 30.0);

  @Mixin private Protocol protocol = new Protocol();

  @Override
  public void run() {
    Model model =
        Model.of(formula)
            .withPredictions(predictions.toArray(String[]::new))
            .withFeatures(features.toArray(String[]::new));
    Table table = TableReader.create().withModel(model).read(data);
    Results results = protocol.results();
    Pcal pcal = protocol.pcal();
    Protocol.Subject subject =
        new Protocol.Subject(
            model,
            focus,
            pilot,
            pool,
            (full, backtest) -> pcal.backtest(table, full, backtest.withRows(pilot + pool)));
    List<Point> points = protocol.run(subject, price, taus);
    if (points.isEmpty()) {
      throw new InputException("The focus must be one coefficient, but is '" + focus + "'.");
    }
    results.write("real-data", data.getFileName() + ", " + focus, points, Point.table(points));
  }
}
