package org.pcal.tiers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.pcal.tiers.internal.Tiers.tier;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.api.Tier;

class ColumnTierTest {
  @Test
  void numbersAreOneSignal() {
    assertThat(signals("auto", "2.50", "-1", "1e2")).isDeepEqualTo(new double[][] {{2.5, -1, 100}});
  }

  @Test
  void categoriesIgnoreCaseAndComeCommonestFirst() {
    assertThat(signals("auto", "bad", "Good", "GOOD"))
        .isDeepEqualTo(new double[][] {{0, 1, 1}, {1, 0, 0}});
  }

  @Test
  void numbersCanBeCategories() {
    assertThat(signals("category", "7", "2", "7.0"))
        .isDeepEqualTo(new double[][] {{1, 0, 1}, {0, 1, 0}});
  }

  @Test
  void aWordAmongNumbersLeavesThemNumbers() {
    assertThat(signals("auto", "4", "refused", "5"))
        .isDeepEqualTo(new double[][] {{4, 0, 5}, {0, 1, 0}});
  }

  @Test
  void freeTextDoesNotGiveASignalForEveryRow() {
    String[] remarks = IntStream.range(0, 500).mapToObj(i -> "remark " + i).toArray(String[]::new);
    assertThat(signals("auto", remarks).length).isLessThan(20);
  }

  @Test
  void thePriceMayBeAColumn() {
    Table rows = Table.empty().with("fee", Tiers.numbers(0.5, 3));
    assertThat(tier("column", "crowd", "cost=fee").price().amounts(rows)).containsExactly(0.5, 3);
    assertThat(tier("column", "crowd", "cost=2").price().amounts(rows)).containsExactly(2, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "crowd, 'column(w3, cost=0.2)'",
    "cost=1, 'column(w3, cost=0.2)'",
    "crowd w4 cost=1, one column",
    "crowd cost=0, positive",
    "crowd cost=1 type=text, 'text'"
  })
  void badOptionsAreNamed(String arguments, String words) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> tier("column", arguments.split(" ", -1)))
        .withMessageContaining(words);
  }

  private static double[][] signals(String type, String... typed) {
    Tier tier = tier("column", "crowd", "cost=1", "type=" + type);
    String[] stored =
        Arrays.stream(typed).map(text -> tier.parse("crowd", text)).toArray(String[]::new);
    return tier.signals(Table.empty().with("crowd", stored));
  }
}
