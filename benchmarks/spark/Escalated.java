import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.pcal.api.Table;
import org.pcal.core.Budget;
import org.pcal.core.Coefficient;
import org.pcal.core.Model;
import org.pcal.core.NextStep;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.spark.SparkPool;

/** Writes a pool of ROWS rows to FOLDER, and takes it through every round of an escalated study. */
public final class Escalated {
  private static final int PILOT = 2000;
  private static final double BUDGET = 100_000;
  private static final double SLOPE = 0.5;
  private static final int ROWS_PER_FILE = 2_000_000;

  public static void main(String[] args) {
    long rows = Long.parseLong(args[0]);
    SparkSession spark = SparkSession.builder().getOrCreate();
    step(spark, "generate", () -> write(spark, rows, args[1]));
    Model model =
        Model.of("y ~ x")
            .withFocus("x")
            .withPredictions("w1", "w2")
            .withTiers("preference(cost=1, answers=derived)")
            .withLabelCost(20);
    try (SparkPool pool = step(spark, "read", () -> SparkPool.of(spark.read().parquet(args[1]), model))) {
      Study study = step(spark, "start", () -> Pcal.create().study(pool, model));
      Budget budget = Budget.of(BUDGET).withEscalation(true);
      do {
        Study before = study;
        Budget next = budget;
        int round = study.status().waves() + 1;
        Study planned = step(spark, "round-" + round, () -> before.plan(next));
        Table worklist = planned.worklist(round);
        System.out.println("Round " + round + " asks about " + worklist.size() + " rows.");
        study = step(spark, "record", () -> planned.record(answers(worklist)));
        budget = Budget.remaining();
      } while (study.nextStep().action() == NextStep.Action.PLAN);

      Study answered = study;
      Coefficient slope = step(spark, "estimate", () -> answered.estimate(0.95)).coefficient("x");
      System.out.printf(
          "Spent %.0f. The slope is %.4f (%.4f to %.4f), and in truth %s.%n",
          study.status().spent(), slope.estimate(), slope.lower(), slope.upper(), SLOPE);
      if (Math.abs(slope.estimate() - SLOPE) > 4 * slope.stdError() || study.status().spent() > BUDGET) {
        throw new IllegalStateException("The estimate is far off, or the budget was overspent.");
      }
    }
    spark.stop();
  }

  /** Names the Spark jobs of some work, for the event log. */
  private static <T> T step(SparkSession spark, String name, Supplier<T> work) {
    spark.sparkContext().setJobGroup(name, name, false);
    return work.get();
  }

  /** The outcome's error is uniform and follows from the id, so answers need no look-up. */
  private static Dataset<Row> write(SparkSession spark, long rows, String folder) {
    Dataset<Row> pool =
        spark
            .range(0, rows, 1, (int) (rows / ROWS_PER_FILE + 1))
            .selectExpr("id", "floor(100 * randn(1)) / 100 as x")
            .selectExpr("*", SLOPE + " * x + (id * 7919 % 1009 - 504) / 200 as y")
            .selectExpr(
                "id",
                "x",
                "floor(100 * (y + 0.5 + 2 * randn(2))) / 100 as w1",
                "floor(100 * (y - x + 2 * randn(3))) / 100 as w2",
                "if(id < " + PILOT + ", y, null) as y");
    pool.write().parquet(folder);
    return pool;
  }

  private static Table answers(Table worklist) {
    double[] id = worklist.numbers("id");
    double[] x = worklist.numbers("x");
    double[] w1 = worklist.numbers("w1");
    double[] w2 = worklist.numbers("w2");
    String[] preferences = new String[id.length];
    String[] labels = new String[id.length];
    for (int i = 0; i < id.length; i++) {
      double y = SLOPE * x[i] + ((long) id[i] * 7919 % 1009 - 504) / 200.0;
      String wanted = worklist.column("fill_in").text(i);
      String closer = Math.abs(y - w1[i]) <= Math.abs(y - w2[i]) ? "w1" : "w2";
      preferences[i] = wanted.contains("preference") ? closer : "";
      labels[i] = wanted.endsWith("y") ? Double.toString(y) : "";
    }
    return Table.empty()
        .with("id", worklist.column("id"))
        .with("preference", preferences)
        .with("y", labels);
  }
}
