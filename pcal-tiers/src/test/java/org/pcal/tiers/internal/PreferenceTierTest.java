package org.pcal.tiers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.pcal.tiers.internal.Tiers.numbers;
import static org.pcal.tiers.internal.Tiers.predictions;
import static org.pcal.tiers.internal.Tiers.texts;
import static org.pcal.tiers.internal.Tiers.tier;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.api.Tier;

class PreferenceTierTest {
  private static final double BLANK = Double.NaN;

  private final Tier two = tier("preference");
  private final Tier three = tier("preference", "w1", "w2", "w3");

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      textBlock =
          """
          w1, w1
          W2, w2
          1, w1
          1.0, w1
          0, w2
          2, w2
          a, w1
          B, w2
          Tie, tie
          Cannot tell, cannot tell
          can’t tell, cannot tell
          cannot_tell, cannot tell
          BOTH BAD, both bad
          both-bad, both bad
          """)
  void readsEverySpelling(String typed, String stored) {
    assertThat(two.parse("preference", typed)).isEqualTo(stored);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "4", "D", "0.5", "-1", "w4", "w1 w2"})
  void refusesWhatNamesNoneOfThreeAndListsTheAnswers(String typed) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> three.parse("preference", typed))
        .withMessageContainingAll("'" + typed + "'", "w1, w2, w3, tie, cannot tell or both bad");
  }

  @Test
  void aColumnsNameWinsOverAPosition() {
    Tier swapped = tier("preference", "b", "a");
    assertThat(swapped.parse("preference", "A")).isEqualTo("a");
    assertThat(swapped.parse("preference", "1")).isEqualTo("b");
  }

  @ParameterizedTest
  @CsvSource({"w1, w1, different", "w1, Tie, Rename"})
  void refusesColumnsThatAnAnswerCouldNotTellApart(String first, String second, String words) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> tier("preference", first, second))
        .withMessageContaining(words);
  }

  @Test
  void isMootWithoutTwoDifferentPredictions() {
    Table rows =
        predictions(
            numbers(1, 1, 1, BLANK, BLANK), numbers(2, 1, 1, 3, BLANK), numbers(3, 1, 2, 4, BLANK));
    assertThat(two.moot(rows)).containsExactly(false, true, true, true, true);
    assertThat(three.moot(rows)).containsExactly(false, true, false, false, true);
  }

  @Test
  void theSignalIsTheChosenSideWhicheverColumnHoldsIt() {
    Table rows =
        predictions(numbers(1, 9, 1, 9), numbers(5, 5, 5, 5))
            .with("preference", texts("w1", "w1", "w2", "w2"));
    assertThat(two.signals(rows)).isDeepEqualTo(new double[][] {{-1, 1, 1, -1}});
  }

  @Test
  void theOtherAnswersTakeNoSideAndStayApart() {
    Table rows =
        predictions(numbers(1, 1, 1), numbers(5, 5, 5))
            .with("preference", texts("tie", "both bad", "cannot tell"));
    assertThat(two.signals(rows)).isDeepEqualTo(new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}});
  }

  @Test
  void aChoiceBetweenTheExtremesDiffersFromNoChoice() {
    Table rows =
        predictions(numbers(0, 0, 0, 0), numbers(8, 8, 8, 8), numbers(2, 4, 4, 4))
            .with("preference", texts("w3", "w3", "cannot tell", "w2"));
    assertThat(three.signals(rows)).isDeepEqualTo(new double[][] {{-0.5, 0, 0, 1}, {1, 1, 0, 0}});
  }

  @Test
  void anAskedTieCountsAsTheRuleWouldCountIt() {
    Table rows = predictions(numbers(1), numbers(5)).with("preference", texts("tie"));
    assertThat(tier("preference", "answers=derived").signals(rows))
        .isDeepEqualTo(new double[][] {{-1}});
    assertThat(tier("preference", "answers=derived", "ties=true").signals(rows))
        .isDeepEqualTo(new double[][] {{0}, {1}});
  }

  @Test
  void theRulePicksTheClosestAndAWrongJudgeTheNext() {
    Table rows = predictions(numbers(0, 0, 0), numbers(10, 10, 10), numbers(4, 4, BLANK));
    assertThat(judged(three, rows, false, 1, 6, 6)).containsExactly("w1", "w3", "w2");
    assertThat(judged(three, rows, true, 1, 6, 6)).containsExactly("w3", "w2", "w1");
  }

  @Test
  void roundedThirdsTieButSmallUnitsDoNot() {
    Table rows = predictions(numbers(2.33333, 1e-6), numbers(3, 3e-6));
    assertThat(judged(tier("preference", "ties=true"), rows, false, 2.66667, 2.5e-6))
        .containsExactly("tie", "w2");
    assertThat(judged(two, rows, false, 2.66667, 2.5e-6)).containsExactly("w1", "w2");
  }

  private static List<String> judged(Tier tier, Table rows, boolean errs, double... outcomes) {
    boolean[] wrong = new boolean[outcomes.length];
    Arrays.fill(wrong, errs);
    return Tiers.cells(tier.rule().orElseThrow().answer(rows, outcomes, wrong), "preference");
  }
}
