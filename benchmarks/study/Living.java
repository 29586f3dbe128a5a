import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.pcal.api.Table;
import org.pcal.core.Budget;
import org.pcal.core.Coefficient;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;

/**
 * Plays studies that start from a judge's worst mistakes, grow by half with rows of another mean,
 * and gain a better judge: {@code Living STUDIES}.
 */
public final class Living {
  private static final Pcal PCAL = Pcal.create().withThreads(1);
  private static final int OLD = 2000;
  private static final int ALL = 3000;
  private static final int MISTAKES = 60;

  private Living() {}

  public static void main(String[] args) {
    int studies = Integer.parseInt(args[0]);
    System.out.println("outcome  scope       coverage  width  bias    over budget");
    for (boolean binary : new boolean[] {true, false}) {
      double[][] sums = new double[2][4];
      for (int seed = 1; seed <= studies; seed++) {
        play(seed, binary, sums);
      }
      for (int scope = 0; scope < 2; scope++) {
        double[] sum = sums[scope];
        System.out.printf(
            "%-8s %-11s %.3f     %.3f  %+.4f %.0f%n",
            binary ? "0/1" : "number", scope == 0 ? "pool" : "population",
            sum[0] / studies, sum[1] / studies, sum[2] / studies, sum[3]);
      }
    }
  }

  private static void play(int seed, boolean binary, double[][] sums) {
    Random random = new Random(seed);
    double[] y = new double[ALL];
    double[] judge = new double[ALL];
    double[] better = new double[ALL];
    for (int i = 0; i < ALL; i++) {
      double mean = i < OLD ? 0.7 : 0.4;
      y[i] = binary ? (random.nextDouble() < mean ? 1 : 0) : 3 * mean + random.nextGaussian();
      judge[i] = y[i] + 0.3 + 0.6 * random.nextGaussian();
      better[i] = y[i] + 0.3 * random.nextGaussian();
    }
    double[] known = new double[ALL];
    Arrays.fill(known, Double.NaN);
    IntStream.range(0, OLD)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(judge[i] - y[i])))
        .limit(MISTAKES)
        .forEach(i -> known[i] = y[i]);
    Table truth =
        Table.empty()
            .with("id", IntStream.range(0, ALL).mapToObj(i -> "r" + i).toArray(String[]::new))
            .with("y", y);
    Table grown = truth.with("y", known).with("judge", judge).with("better", better);

    Model model =
        Model.of("y").withPredictions("judge").withLabelCost(1).withSeed(seed).withConvenienceSample(true);
    Study study = PCAL.study(grown.slice(0, OLD), model).plan(Budget.of(200).withPilot(80));
    study = study.record(truth.slice(0, OLD)).plan(Budget.remaining()).record(truth.slice(0, OLD));
    model = model.plusPredictions("better");
    study = PCAL.resume(grown, model, study.ledger()).grow().plan(Budget.of(150)).record(truth);

    for (int scope = 0; scope < 2; scope++) {
      double target = scope == 0 ? Arrays.stream(y).average().orElseThrow() : binary ? 0.6 : 1.8;
      Coefficient mean =
          PCAL.resume(grown, model.withScope(scope == 0 ? Model.Scope.POOL : Model.Scope.POPULATION), study.ledger())
              .estimate(0.9)
              .coefficients()
              .get(0);
      sums[scope][0] += mean.lower() <= target && target <= mean.upper() ? 1 : 0;
      sums[scope][1] += mean.upper() - mean.lower();
      sums[scope][2] += mean.estimate() - target;
      sums[scope][3] += study.status().spent() > study.status().budget() ? 1 : 0;
    }
  }
}
