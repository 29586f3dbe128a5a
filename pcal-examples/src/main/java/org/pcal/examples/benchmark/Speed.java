package org.pcal.examples.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.pcal.api.Table;
import org.pcal.core.Backtest;
import org.pcal.core.BacktestReport;
import org.pcal.core.Method;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.io.TableReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Times replicates against a least-squares fit, and two threads against one, in alternation. */
@Command(name = "speed", description = "Times replicates of the paper's simulation.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Speed implements Runnable {
  private static final int WARM_UP_ROUNDS = 5;

  /**
   * A shared host's speed changes within seconds, so the rounds are many and short, and each gives
   * its own ratios.
   */
  private static final int ROUNDS = 15;

  private static final int REPETITIONS = 100;

  @Parameters(description = "The simulation's table")
  private Path file;

  @Override
  public void run() {
    Table table = TableReader.create().read(file);
    Model model =
        Model.of("y ~ x1 + x2 + x3 + x4 + x5 - 1")
            .withFocus("x1")
            .withPredictions("w1", "w2")
            .withTiers("preference(cost=1, answers=derived)")
            .withLabelCost(10);
    Backtest backtest =
        Backtest.of(2000, 20_000).withMethods(Method.PCAL).withRepetitions(REPETITIONS);
    Pcal pcal = Pcal.create();
    DMatrixRMaj x = RandomMatrices_DDRM.rectangle(table.size(), 8, new Random(1));
    DMatrixRMaj y = DMatrixRMaj.wrap(table.size(), 1, table.numbers("y"));

    double[][] times = new double[3][ROUNDS];
    Set<List<BacktestReport.Result>> results = new HashSet<>();
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      int at = Math.max(0, round);
      times[0][at] = milliseconds(() -> IntStream.range(0, REPETITIONS).forEach(i -> fit(x, y)));
      for (int threads : new int[] {1, 2}) {
        times[threads][at] =
            milliseconds(
                () ->
                    results.add(
                        pcal.withThreads(threads).backtest(table, model, backtest).results()));
      }
    }

    System.out.printf(
        Locale.ROOT,
        "EJML fit %.2f ms%nreplicate %.1f ms, or %.1f fits%ntwo threads %.1f ms, %.2f times as fast, results %s%n",
        median(times[0]),
        median(times[1]),
        medianRatio(times[1], times[0]),
        median(times[2]),
        medianRatio(times[1], times[2]),
        results.size() == 1 ? "identical" : "DIFFERENT");
  }

  private static void fit(DMatrixRMaj x, DMatrixRMaj y) {
    DMatrixRMaj gram = CommonOps_DDRM.multTransA(x, x, null);
    DMatrixRMaj products = CommonOps_DDRM.multTransA(x, y, null);
    if (!CommonOps_DDRM.solve(gram, products, new DMatrixRMaj(x.numCols, 1))) {
      throw new IllegalStateException("The normal equations are singular.");
    }
  }

  private static double milliseconds(Runnable repetitions) {
    long start = System.nanoTime();
    repetitions.run();
    return (System.nanoTime() - start) / 1e6 / REPETITIONS;
  }

  private static double medianRatio(double[] above, double[] below) {
    return median(
        IntStream.range(0, above.length)
            .mapToDouble(round -> above[round] / below[round])
            .toArray());
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
