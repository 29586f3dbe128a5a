package org.pcal.examples.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Pcal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Gives half of hanna's rows a preference and 8% a label, and counts the trap's warnings. */
@Command(name = "trap", description = "Prints how often wrong preferences are noticed.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TrapWarnings implements Runnable {
  private static final int RUNS = 500;

  @Parameters(description = "The folder of the real tables")
  private Path folder;

  @Override
  public void run() {
    Pcal pcal = Pcal.create();
    Table table = RealTable.HANNA.read(folder);
    double truth = Arrays.stream(table.numbers("y")).average().orElseThrow();
    for (double error : new double[] {0, 0.15}) {
      Random random = new Random(1);
      int warned = 0;
      int covered = 0;
      for (int run = 0; run < RUNS; run++) {
        Estimate estimate =
            pcal.estimate(
                answered(table, error, random),
                RealTable.HANNA.model(),
                Analysis.at(RealTable.LEVEL));
        Coefficient mean = estimate.coefficients().get(0);
        warned += estimate.warnings().stream().anyMatch(w -> w.contains("disagree")) ? 1 : 0;
        covered += mean.lower() <= truth && truth <= mean.upper() ? 1 : 0;
      }
      System.out.printf(
          Locale.ROOT,
          "wrong preferences %.2f: warned %.3f, covered %.3f%n",
          error,
          warned / (double) RUNS,
          covered / (double) RUNS);
    }
  }

  private static Table answered(Table table, double error, Random random) {
    double[] y = table.numbers("y");
    double[] w1 = table.numbers("w1");
    double[] w2 = table.numbers("w2");
    double[] labels = new double[y.length];
    String[] preferences = new String[y.length];
    for (int i = 0; i < y.length; i++) {
      double u = random.nextDouble();
      // The table rounds its thirds, so "equally close" needs a tolerance.
      boolean first = Math.abs(w1[i] - y[i]) <= Math.abs(w2[i] - y[i]) + 1e-4;
      boolean wrong = random.nextDouble() < error;
      labels[i] = u < 0.08 ? y[i] : Double.NaN;
      preferences[i] = u < 0.08 || u >= 0.5 ? "" : first != wrong ? "w1" : "w2";
    }
    return table.with("y", labels).with("preference", preferences);
  }
}
