package org.pcal.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.spark.Items.SPARK;
import static org.pcal.spark.Items.assertSame;
import static org.pcal.spark.Items.cells;
import static org.pcal.spark.Items.dataset;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Budget;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;

class SparkPoolTest {
  private static final Pcal PCAL = Pcal.create();
  private static final Items ITEMS = new Items(4000);
  private static final Table TABLE = ITEMS.table();
  private static final Dataset<Row> ROWS = dataset(TABLE);
  private static final Model MODEL =
      Model.of("y ~ x + g")
          .withPredictions("w1", "w2")
          .withTiers("preference(cost=1, answers=derived)")
          .withLabelCost(10);

  static final List<Model> MODELS =
      List.of(
          MODEL.withFormula("y").withTarget("quantile(0.7)").withScope(Model.Scope.POOL),
          MODEL.withFormula("good ~ x").withTarget("logistic").withTiers("none"),
          MODEL.withFormula("good").withTarget("auc(x)").withTiers("none"),
          Model.of("x ~ y * g").plusProxy("y", "w2").withLabelCost(10),
          MODEL.withTarget("huber").withLearner("none"),
          MODEL.withCluster("site").withWeights("fee").withLabelCost("fee"),
          MODEL.withFormula("y").withFeatures("g").withEstimator("paper(floor=0.01)"));

  /** Takes the same wave on Spark and on one machine, and compares all that comes of it. */
  private static void assertSameStudy(Dataset<Row> rows, Model model, Budget budget) {
    Study local = PCAL.study(TABLE, model).plan(budget);
    String outcome = local.worklist(1).names().get(local.worklist(1).names().size() - 1);
    Table answers = ITEMS.answers(local.worklist(1), outcome);
    try (SparkPool pool = SparkPool.of(rows, model)) {
      Study study = PCAL.study(pool, model).plan(budget);
      assertSame(study.worklist(1), local.worklist(1));
      assertSame(study.record(answers).estimate(0.9), local.record(answers).estimate(0.9));
    }
  }

  @Test
  void thePartitioningDoesNotMatter() {
    assertSameStudy(ROWS.coalesce(1), MODEL, Budget.of(3000));
    // Sorted by the outcome, some partitions have no label; hashed by g, some have no row.
    assertSameStudy(ROWS.repartitionByRange(5, col("y"), col("x")), MODEL, Budget.of(3000));
    assertSameStudy(ROWS.repartition(7, col("g")), MODEL, Budget.of(3000));
  }

  @ParameterizedTest
  @FieldSource("MODELS")
  void everyKindOfModelTravels(Model model) {
    assertSameStudy(ROWS, model, Budget.of(3000));
  }

  @Test
  void classesAndTheirConfusionTravel() {
    List<String> classes = Items.cells(TABLE, "g");
    String[] labels = new String[classes.size()];
    String[] chosen = new String[classes.size()];
    Arrays.setAll(labels, i -> i < 300 ? classes.get(i) : "");
    Arrays.setAll(chosen, i -> classes.get(i % 4 == 1 ? i - 1 : i));
    Table table = TABLE.with("g", labels).with("site", chosen);
    Model model = Model.of("g").withTarget("classifier(site)");
    Estimate local = PCAL.estimate(table, model, Analysis.at(0.9));
    try (SparkPool pool = SparkPool.of(dataset(table), model)) {
      Estimate found = PCAL.estimate(pool, model, Analysis.at(0.9));
      assertSame(found, local);
      assertThat(found.confusion().orElseThrow().shares().get(0).get(1))
          .isCloseTo(local.confusion().orElseThrow().shares().get(0).get(1), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFullyLabelledTableStreams(boolean stratified) {
    Table table = new Items(33_000).table();
    Model plain = Model.of("w1 ~ x");
    Model model = stratified ? plain.withStrata("g") : plain.withCluster("site,g");
    Analysis analysis = Analysis.at(0.9).withInterval("bootstrap(resamples=99)");
    try (SparkPool pool = SparkPool.of(dataset(table), model)) {
      Estimate found = PCAL.estimate(pool, model, analysis);
      Estimate local = PCAL.estimate(table, model, analysis);
      assertSame(found, local);
      assertThat(found.covariance()[0]).containsExactly(local.covariance()[0], within(1e-12));
    }
  }

  @Test
  void textAndPatternsTravel() {
    double[] x = TABLE.numbers("x");
    String[] words = new String[x.length];
    Arrays.setAll(words, i -> "step" + Math.round(2 * x[i]) + " of " + i % 11);
    Table table = TABLE.with("site", words);
    Model model = Model.of("y").withFeatures("text(site)", "fe*").withLabelCost(1);
    Study local = PCAL.study(table, model);
    assertThat(local.estimate(0.9).sources().get("text(site)")).isGreaterThan(0.1);
    try (SparkPool pool = SparkPool.of(dataset(table).repartition(3), model)) {
      Study study = PCAL.study(pool, model);
      assertSame(study.estimate(0.9), local.estimate(0.9));
      assertSame(study.plan(Budget.of(50)).worklist(1), local.plan(Budget.of(50)).worklist(1));
    }
  }

  @Test
  void limitsTravel() {
    assertSameStudy(ROWS, MODEL, Budget.of(3000).withCap("label", 200).withLeastLabels("site", 2));
  }

  @Test
  void roundsTravel() {
    Budget budget = Budget.of(3000).withEscalation(true).withLeastLabels("site", 2);
    Study local = PCAL.study(TABLE, MODEL).plan(budget);
    Table preferences = ITEMS.answers(local.worklist(1), "y");
    try (SparkPool pool = SparkPool.of(ROWS, MODEL)) {
      Study study = PCAL.study(pool, MODEL).plan(budget);
      assertSame(study.worklist(1), local.worklist(1));
      assertSame(
          study.record(preferences).plan(Budget.remaining()).worklist(2),
          local.record(preferences).plan(Budget.remaining()).worklist(2));
    }
  }

  @Test
  void wholeClustersTravel() {
    Table table =
        TABLE
            .with("y", Items.numbers(4000, i -> Double.NaN))
            .with("pair", Items.numbers(4000, i -> i % 2000));
    Model model = MODEL.withCluster("pair").withWholeClusters(true);
    Budget budget = Budget.of(4000).withPilot(150);
    Study local = PCAL.study(table, model).plan(budget);
    Table labels = ITEMS.answers(local.worklist(1), "y");
    try (SparkPool pool = SparkPool.of(dataset(table), model)) {
      Study study = PCAL.study(pool, model).plan(budget).record(labels).plan(Budget.remaining());
      assertSame(study.worklist(2), local.record(labels).plan(Budget.remaining()).worklist(2));
    }
  }

  @Test
  void sharedAnswersTravel() {
    Table table =
        TABLE
            .with("y", Items.numbers(4000, i -> Double.NaN))
            .with("question", Items.numbers(4000, i -> i % 1500));
    Model model = MODEL.withTiers("none").withSame("question");
    Budget budget = Budget.of(3000).withPilot(100);
    Study local = PCAL.study(table, model).plan(budget);
    Table labels = ITEMS.answers(local.worklist(1), "y");
    try (SparkPool pool = SparkPool.of(dataset(table).repartition(3), model)) {
      Study study = PCAL.study(pool, model).plan(budget).record(labels);
      assertSame(
          study.plan(Budget.remaining()).worklist(2),
          local.record(labels).plan(Budget.remaining()).worklist(2));
    }
  }

  @Test
  void numbersMayBeText() {
    Dataset<Row> text = ROWS.withColumn("fee", expr("string(int(fee))"));
    assertSameStudy(text, MODEL.withLabelCost("fee").withFeatures("fee"), Budget.of(3000));
  }

  @Test
  void aStudyFromNothingMovesBetweenSparkAndOneMachine() {
    Table table = TABLE.with("y", Items.numbers(4000, i -> Double.NaN));
    Study local = PCAL.study(table, MODEL).plan(Budget.of(4000).withPilot(150));
    try (SparkPool pool = SparkPool.of(dataset(table), MODEL)) {
      Study pilot = PCAL.study(pool, MODEL).plan(Budget.of(4000).withPilot(150));
      assertThat(pilot.ledger()).isEqualTo(local.ledger());
      local = local.record(ITEMS.answers(local.worklist(1), "y"));
      Study second = PCAL.resume(pool, MODEL, local.ledger()).plan(Budget.remaining());
      assertSame(second.worklist(2), local.plan(Budget.remaining()).worklist(2));
      second = second.record(ITEMS.answers(second.worklist(2), "y"));
      assertSame(second.estimate(0.9), PCAL.resume(table, MODEL, second.ledger()).estimate(0.9));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTableLabelledElsewhere(boolean stratified) {
    Model plain = MODEL.withTiers("none");
    Model model = stratified ? plain.withStrata("g").withCluster("site") : plain;
    Estimate estimate;
    try (SparkPool pool = SparkPool.of(ROWS, model)) {
      estimate = PCAL.estimate(pool, model, Analysis.at(0.95));
    }
    assertSame(estimate, PCAL.estimate(TABLE, model, Analysis.at(0.95)));
  }

  /** The manual shows these lines. */
  private static Estimate study(Dataset<Row> items, UnaryOperator<Table> annotators) {
    Model model = Model.of("y ~ x").withPredictions("w1").withLabelCost(20);
    try (SparkPool pool = SparkPool.of(items, model)) {
      Study study = Pcal.create().study(pool, model).plan(Budget.of(6000));
      return study.record(annotators.apply(study.worklist(1))).estimate(0.95);
    }
  }

  @Test
  void anEstimateOutlivesItsPool() {
    Estimate estimate = study(ROWS, worklist -> ITEMS.answers(worklist, "y"));
    assertThat(estimate.labels()).isEqualTo(250 + 300);
    assertThat(estimate.effectiveLabels()).isGreaterThan(550);
  }

  @Test
  void typesKeepTheirValues() {
    Dataset<Row> typed =
        SPARK.sql(
            "select 9007199254740993L as id, 0.1f as `a.b`, 2.50bd as price, true as flag,"
                + " date'2024-02-29' as day, ' x ' as padded, double('NaN') as nan, null as nothing");
    try (SparkPool pool = SparkPool.of(typed, MODEL)) {
      Table row = pool.reduce(block -> block, (left, right) -> left);
      assertThat(row.names().stream().map(name -> cells(row, name).get(0)))
          .containsExactly("9007199254740993", "0.1", "2.50", "true", "2024-02-29", "x", "", "");
      assertThat(row.numbers("a.b")).containsExactly(0.1);
    }
  }

  @Test
  void thePoolStaysOffTheDriver() throws TimeoutException {
    AtomicLong bytes = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd task) {
            bytes.addAndGet(task.taskMetrics().resultSize());
          }
        };
    int size = 400_000;
    Dataset<Row> large =
        SPARK
            .range(0, size, 1, 2)
            .selectExpr("id", "randn(1) as w", "if(id < 200, w + randn(2), null) as y");
    Model model = Model.of("y").withPredictions("w").withLabelCost(1);
    SPARK.sparkContext().listenerBus().waitUntilEmpty();
    SPARK.sparkContext().addSparkListener(listener);
    try (SparkPool pool = SparkPool.of(large, model)) {
      assertThat(PCAL.study(pool, model).plan(Budget.of(300)).worklist(1).size()).isEqualTo(300);
      SPARK.sparkContext().listenerBus().waitUntilEmpty();
    } finally {
      SPARK.sparkContext().removeSparkListener(listener);
    }
    // One column of the pool alone would take eight bytes a row.
    assertThat(bytes.get()).isBetween(1L, 2L * size);
  }

  @Test
  void badInputGetsItsOwnMessageAndNothingIsKept() {
    assertRefused(ROWS.drop("id"), MODEL, "need an id column");
    assertRefused(ROWS.select("id", "x", "x"), MODEL, "Two columns are named 'x'");
    assertRefused(ROWS.limit(0), MODEL, "no rows");
    assertRefused(ROWS, MODEL.withCluster("town"), "no column 'town'");
    assertRefused(change("id", "if(id = '03999', '0300', id)"), MODEL, "'0300' is repeated");
    assertRefused(change("id", "nullif(id, '03999')"), MODEL, "'id'", "blank");
    assertRefused(change("w1", "if(id = '03999', 'high', '1')"), MODEL, "'w1'", "'high'");
    assertRefused(change("x", "if(fee = 5, null, x)"), MODEL, "'x' is blank in 572 rows");
    assertRefused(
        change("fee", "if(id = '03999', -1, fee)"), MODEL.withLabelCost("fee"), "'fee'", "'-1'");
    assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
  }

  private static Dataset<Row> change(String column, String expression) {
    return ROWS.withColumn(column, expr(expression));
  }

  private static void assertRefused(Dataset<Row> rows, Model model, String... words) {
    assertThatThrownBy(
            () -> {
              try (SparkPool pool = SparkPool.of(rows, model)) {
                PCAL.study(pool, model).plan(Budget.of(500));
              }
            })
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }
}
