package org.pcal.core.estimands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Table;
import org.pcal.core.Backtest;
import org.pcal.core.BacktestReport;
import org.pcal.core.Budget;
import org.pcal.core.Method;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/** Each kind of tier earns its price, wherever it stands, and leaves the estimate unbiased. */
class LaddersTest {
  private static final int ROWS = 6000;
  private static final int PILOT = 200;
  private static final int REPETITIONS = 10;
  private static final double BUDGET = 6000;
  private static final Model MEAN = Model.of("y").withLabelCost(30).withScope(Model.Scope.POOL);

  private final Pcal pcal = Pcal.create();
  private final Random random = new Random(1);
  private final double[] y = numbers(i -> random.nextGaussian());
  private final Table table = Table.empty().with("y", y);

  @Test
  void aChoiceAmongFourSaysMoreThanOneBetweenTwo() {
    Table offers = offers(-0.4, 0.4, -1.3, 1.3);
    Model model = MEAN.withPredictions("w1", "w2", "w3", "w4");
    double four = width(offers, model.withTiers("preference(cost=0.5)"));
    assertThat(four)
        .isLessThan(0.9 * width(offers, model.withTiers("preference(w1, w2, cost=0.5)")));
  }

  /** This judge says "both bad" of high outcomes only, and takes no side on any other row. */
  @Test
  void bothBadIsAnAnswerAndCannotTellDoesNoHarm() {
    Model model = MEAN.withPredictions("w1", "w2");
    Table offers = offers(-1, -0.5);
    Table telling = offers.with("preference", texts(i -> y[i] > 0 ? "Both bad" : "can't tell"));
    Table silent = offers.with("preference", texts(i -> "cannot tell"));
    double alone = width(offers, model.withTiers("none"));
    assertThat(width(telling, model)).isLessThan(0.85 * alone);
    assertThat(width(silent, model)).isLessThan(1.05 * alone);
  }

  @Test
  void aCategoryWorksInAnyOrderOfItsNames() {
    Table graded = table.with("grade", texts(i -> y[i] < -0.6 ? "m" : y[i] < 0.6 ? "z" : "a"));
    assertThat(width(graded, MEAN.withTiers("column(grade, cost=0.5)")))
        .isLessThan(0.65 * width(graded, MEAN));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aColumnStandsBelowOrAboveThePreference(boolean below) {
    Table rated = offers(-1, 1).with("crowd", numbers(i -> random.nextGaussian(y[i], 0.35)));
    Model model = MEAN.withPredictions("w1", "w2");
    String preference = "preference(cost=0.5, answers=derived)";
    String crowd = "column(crowd, cost=0.5)";
    Model both = below ? model.withTiers(crowd, preference) : model.withTiers(preference, crowd);
    assertThat(width(rated, both)).isLessThan(0.85 * width(rated, model.withTiers(preference)));
  }

  /** With equal gains, the best probabilities go as one over the root of the price. */
  @Test
  void aRowThatCostsFourTimesAsMuchIsBoughtHalfAsOften() {
    Table priced =
        table
            .with("y", numbers(i -> i < PILOT ? y[i] : Double.NaN))
            .with("fee", numbers(i -> i % 2 == 0 ? 2 : 8));
    double[] fees =
        pcal.study(priced, MEAN.withLabelCost("fee"))
            .plan(Budget.of(10_000))
            .worklist(1)
            .numbers("fee");
    double cheap = PILOT / 2.0 + Arrays.stream(fees).filter(fee -> fee == 2).count();
    assertThat(cheap / (fees.length + PILOT - cheap)).isCloseTo(2, withinPercentage(12));
    assertThat(Arrays.stream(fees).sum()).isBetween(10_000 - 8.0, 10_000.0);
  }

  /** Returns the mean width of a short backtest that keeps the budget and shows no bias. */
  private double width(Table full, Model model) {
    Backtest backtest =
        Backtest.of(PILOT, BUDGET)
            .withMethods(Method.PCAL)
            .withRepetitions(REPETITIONS)
            .withLevel(0.9);
    BacktestReport.Result result = pcal.backtest(full, model, backtest).results().get(0);
    double stdError = result.meanWidth() / (2 * 1.645);
    assertThat(result.runs()).isEqualTo(REPETITIONS);
    assertThat(result.maxSpend()).isLessThanOrEqualTo(BUDGET);
    assertThat(result.bias()).isCloseTo(0, within(4 * stdError / Math.sqrt(REPETITIONS)));
    return result.meanWidth();
  }

  /** Returns predictions w1, w2, … that lie around fixed values and know nothing of the outcome. */
  private Table offers(double... centres) {
    Table offers = table;
    for (int j = 0; j < centres.length; j++) {
      double centre = centres[j];
      offers = offers.with("w" + (j + 1), numbers(i -> random.nextGaussian(centre, 0.1)));
    }
    return offers;
  }

  private static double[] numbers(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  private static String[] texts(IntFunction<String> value) {
    return IntStream.range(0, ROWS).mapToObj(value).toArray(String[]::new);
  }
}
