package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;
import static org.pcal.core.Items.cells;
import static org.pcal.core.Items.numbers;
import static org.pcal.core.Items.set;
import static org.pcal.core.Items.texts;
import static org.pcal.core.Items.without;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Table;

/** Covariates that come with the label. */
class ProxyTest {
  private static final int SIZE = 3000;
  private static final List<String> TOPICS = List.of("arts", "money", "sport");
  private static final Items ITEMS = items();
  private static final Model SLOPE =
      Model.of("y ~ x + z").plusProxy("x", "x_hat").withLabelCost(1).withFocus("x");

  /** Each proxy errs by enough to bias a fit that takes it for true. */
  private static Items items() {
    Random random = new Random(11);
    double[] z = numbers(SIZE, i -> random.nextGaussian());
    double[] x = numbers(SIZE, i -> 0.5 * z[i] + random.nextGaussian());
    double[] size = numbers(SIZE, i -> Math.exp(x[i]));
    String[] topic = texts(SIZE, i -> TOPICS.get(random.nextInt(3)));
    double[] mean = numbers(SIZE, i -> x[i] - 0.5 * z[i] + 0.7 * TOPICS.indexOf(topic[i]));
    double[] y = numbers(SIZE, i -> mean[i] + random.nextGaussian());
    return new Items(
        Table.empty()
            .with("id", texts(SIZE, i -> "r" + i))
            .with("z", z)
            .with("shop", texts(SIZE, i -> "s" + i % 60))
            .with("x", x)
            .with("x_hat", numbers(SIZE, i -> x[i] + 0.5 * random.nextGaussian()))
            .with("x_crowd", numbers(SIZE, i -> x[i] + 0.1 * random.nextGaussian()))
            .with("size", size)
            .with("size_hat", numbers(SIZE, i -> size[i] * Math.exp(0.5 * random.nextGaussian())))
            .with("topic", topic)
            .with("topic_hat", texts(SIZE, i -> i % 6 == 0 ? TOPICS.get(i / 6 % 3) : topic[i]))
            .with("y", y)
            .with("y_hat", numbers(SIZE, i -> y[i] + 0.4 * random.nextGaussian()))
            .with("won", numbers(SIZE, i -> y[i] > 0.7 ? 1 : 0))
            .with("count", numbers(SIZE, i -> Math.floor(Math.exp(y[i] / 3)))));
  }

  private static Table withPilot(String... bought) {
    Table table = ITEMS.truth();
    for (String column : bought) {
      table = set(table, column, i -> i >= 150, "");
    }
    return table;
  }

  private static Model proxied(String formula, String target, String covariates) {
    Model model = Model.of(formula).withTarget(target).withLabelCost(1);
    for (String covariate : covariates.split(" ", -1)) {
      model = model.plusProxy(covariate, covariate + "_hat");
    }
    return model;
  }

  @ParameterizedTest
  @CsvSource({
    "y ~ x + z, ols, x",
    "y ~ x * topic + z, ols, x topic",
    "y ~ size + log(size) + shop, ols, size",
    "won ~ topic + log(size), logistic, topic size",
    "count ~ topic + offset(log(size)), poisson, size",
    "y ~ x + z, huber, x",
    "y ~ x + topic, quantile-regression, x topic"
  })
  void aFullyLabelledTableGivesThePlainFit(String formula, String target, String covariates) {
    Analysis analysis = Analysis.at(0.95);
    Estimate plain = PCAL.estimate(ITEMS.truth(), Model.of(formula).withTarget(target), analysis);
    Estimate found = PCAL.estimate(ITEMS.truth(), proxied(formula, target, covariates), analysis);
    assertThat(found.coefficients()).hasSameSizeAs(plain.coefficients());
    for (Coefficient wanted : plain.coefficients()) {
      Coefficient own = found.coefficient(wanted.name());
      assertThat(own.estimate()).isCloseTo(wanted.estimate(), within(1e-7));
      assertThat(own.stdError()).isCloseTo(wanted.stdError(), within(0.03 * wanted.stdError()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "y ~ x + z, ols, x, '', x",
    "y ~ topic + log(size), ols, topic size, y_hat, topic[sport]",
    "won ~ topic + x, logistic, topic, '', topic[sport]"
  })
  void intervalsCoverAndBeatLabelsAlone(
      String formula, String target, String covariates, String prediction, String focus) {
    Model model =
        proxied(formula, target, covariates)
            .withPredictions(prediction.isEmpty() ? new String[0] : new String[] {prediction})
            .withFocus(focus)
            .withScope(Model.Scope.POOL);
    Backtest backtest =
        Backtest.of(150, 150)
            .withMethods(Method.LABEL_ONLY, Method.PCAL)
            .withLevel(0.9)
            .withRepetitions(30);
    List<BacktestReport.Result> results =
        PCAL.backtest(ITEMS.truth().slice(0, 1500), model, backtest).results().stream()
            .filter(result -> result.coefficient().equals(focus))
            .toList();
    BacktestReport.Result own = results.get(1);
    assertThat(own.runs()).isEqualTo(30);
    assertThat(own.coverage()).isGreaterThanOrEqualTo(0.75);
    assertThat(Math.abs(own.bias())).isLessThan(0.6 * own.rmse());
    assertThat(own.meanWidth()).isLessThan(0.9 * results.get(0).meanWidth());
  }

  @Test
  void aStudyBuysOnlyTheCovariateOfAnOutcomeThatEveryRowHas() {
    Study study = PCAL.study(withPilot("x"), SLOPE).plan(Budget.of(200));
    assertThat(cells(study.worklist(1), "fill_in")).hasSize(200).containsOnly("x");
    Study done = ITEMS.answer(ITEMS.answer(study).plan(Budget.of(100)));
    Coefficient slope =
        PCAL.resume(withPilot("x"), SLOPE, done.ledger()).estimate(0.99).coefficient("x");

    Analysis analysis = Analysis.at(0.99);
    double truth = PCAL.estimate(ITEMS.truth(), SLOPE, analysis).coefficient("x").estimate();
    double naive =
        PCAL.estimate(ITEMS.truth(), Model.of("y ~ x_hat + z"), analysis)
            .coefficient("x_hat")
            .estimate();
    assertThat(truth).isBetween(slope.lower(), slope.upper());
    assertThat(naive).isLessThan(slope.lower());
  }

  @Test
  void aLabelHoldsTheOutcomeTooIfRowsLackIt() {
    Model model = SLOPE.withLabelCost(10).withTiers("column(x_crowd, cost=1)");
    Study study = PCAL.study(withPilot("x", "y", "x_crowd"), model).plan(Budget.of(2000));
    assertThat(cells(study.worklist(1), "fill_in")).contains("x_crowd, y, x");
    Study half = study.record(without(ITEMS.fill(study.worklist(1)), "x"));
    assertThat(half.status().outstanding()).isPositive();
    assertThat(ITEMS.answer(half).estimate(0.9).coefficient("x").estimate())
        .isCloseTo(1, within(0.25));
  }

  @Test
  void aStudyCanStartWithoutTheCovariatesColumn() {
    Model model = proxied("y ~ topic", "ols", "topic");
    Table table = set(without(ITEMS.truth(), "topic"), "topic_hat", i -> i % 99 == 0, "?? unsure");
    Study study = ITEMS.answer(PCAL.study(table, model).plan(Budget.of(300).withPilot(100)));
    assertThat(ITEMS.answer(study.plan(Budget.remaining())).estimate(0.9).coefficients())
        .extracting(Coefficient::name)
        .containsExactly("(Intercept)", "topic[money]", "topic[sport]");
  }

  @Test
  void adviceNarrowsWithTheBudget() {
    Advice advice = PCAL.advise(withPilot("x"), SLOPE, Question.at(0.9).withBudgets(100, 1000));
    List<Double> widths =
        advice.forecasts().stream()
            .filter(f -> f.method() == Method.PCAL)
            .map(Advice.Forecast::width)
            .toList();
    assertThat(widths).hasSize(2);
    assertThat(widths.get(1)).isLessThan(0.8 * widths.get(0));
  }

  @Test
  void recordRefusesWhatTheFormulaCannotUse() {
    Study study =
        PCAL.study(
                withPilot("topic", "size"), proxied("y ~ topic + log(size)", "ols", "topic size"))
            .plan(Budget.of(50));
    Table filled = ITEMS.fill(study.worklist(1));
    assertRefused(() -> study.record(set(filled, "topic", i -> i == 3, "sprot")), "'sport'?");
    assertRefused(() -> study.record(set(filled, "size", i -> i == 3, "0")), "log(size)", "id");
    assertRefused(() -> study.record(set(filled, "size", i -> i == 3, "big")), "not a number");
  }

  @Test
  void refusesProxiesThatMakeNoSense() {
    Table table = withPilot("x");
    assertRefused(() -> PCAL.study(table, SLOPE.plusProxy("zz", "x_hat")), "no covariate", "'z'");
    assertRefused(() -> PCAL.study(table, SLOPE.plusProxy("z", "x")), "'x'", "has to be bought");
    assertRefused(() -> PCAL.study(table, SLOPE.plusProxy("z", "zh")), "no column 'zh'");
    assertRefused(() -> PCAL.study(table, SLOPE.withFeatures("x")), "has to be bought");
    assertRefused(() -> SLOPE.plusProxy("z", ""), "x=x_hat");
  }

  @Test
  void aChangeToAnOutcomeThatEveryRowHasIsNoticed() {
    Table table = withPilot("x");
    Ledger ledger = PCAL.study(table, SLOPE).ledger();
    assertThat(PCAL.resume(set(table, "y", i -> i == 700, "9"), SLOPE, ledger).changedCells())
        .contains("column 'y' at id 'r700'");
  }

  /** With labels alone, a covariate that the formula leaves out can change nothing. */
  @ParameterizedTest
  @CsvSource({"rare, proportion", "rare, mean", "count, quantile(0.5)", "won, auc(y_hat)"})
  void anotherTargetOfTheSameStudyKeepsItsOwnInterval(String outcome, String target) {
    Table table = withPilot("x").with("rare", numbers(SIZE, i -> i == 7 ? 1 : 0));
    table = set(table, outcome, i -> i >= 150, "");
    Model plain = Model.of(outcome).withTarget(target).withLearner("none");
    Ledger ledger = PCAL.study(table, proxied(outcome + " ~ x", "ols", "x")).ledger();
    Coefficient found =
        PCAL.resume(table, plain.plusProxy("x", "x_hat"), ledger)
            .estimate(0.95)
            .coefficients()
            .get(0);
    Coefficient wanted = PCAL.study(table, plain).estimate(0.95).coefficients().get(0);
    assertThat(new double[] {found.lower(), found.upper()})
        .containsExactly(new double[] {wanted.lower(), wanted.upper()}, within(1e-9));
  }
}
