package org.pcal.tiers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pcal.tiers.internal.Tiers.cells;
import static org.pcal.tiers.internal.Tiers.numbers;
import static org.pcal.tiers.internal.Tiers.texts;

import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.pcal.api.Classes;
import org.pcal.api.Price;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.tck.TierContract;

class ClassTiersTest {
  private static final Classes PETS = Classes.of(List.of("Cat", "dog", "fish"));
  private static final Table ROWS =
      Table.empty()
          .with("w1", texts("cat", "dog", "fish", "no idea", "DOG"))
          .with("w2", texts("dog", "fish", "cat", "cat", "dog"));

  private static Tier column(Classes classes) {
    return new ClassColumnTier(new ColumnTier("vote", Price.of(1), ColumnTier.Type.AUTO), classes);
  }

  private static Tier preference(Classes classes) {
    return new ClassPreferenceTier(
        "preference", Price.of(1), new Choices(List.of("w1", "w2")), classes, false);
  }

  @Test
  void aColumnSignalsEachClassInOrderAndThenWhatIsNone() {
    assertThat(column(PETS).signals(ROWS.with("vote", texts("dog", "cat", "blurry", "dog", "3"))))
        .isDeepEqualTo(
            new double[][] {
              {0, 1, 0, 0, 0}, {1, 0, 0, 1, 0}, {0, 0, 0, 0, 0}, {0, 0, 0, 0, 3}, {0, 0, 1, 0, 0}
            });
  }

  @Test
  void classesThatDifferOnlyInCaseStayApart() {
    Tier tier = column(Classes.of(List.of("a", "A", "B")));
    assertThat(tier.parse("vote", "A")).isEqualTo("A");
    assertThat(tier.parse("vote", "B")).isEqualTo("b");
  }

  @Test
  void aPreferenceSpeaksForOneClassAndAgainstTheOther() {
    Table answered =
        ROWS.slice(0, 4).with("preference", texts("w2", "both bad", "cat", "cannot tell"));
    assertThat(preference(PETS).signals(answered))
        .isDeepEqualTo(
            new double[][] {
              {0, 0, 1, 0}, {1, 0, 0, 0}, {0, 0, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 1, 1, 0}
            });
    assertThat(preference(PETS).moot(ROWS)).containsExactly(false, false, false, false, true);
  }

  @Test
  void theRuleNamesTheRightPredictionOrNeither() {
    Tier.Rule rule = preference(PETS).rule().orElseThrow();
    double[] truth = numbers(1, 0, 2, 0);
    assertThat(cells(rule.answer(ROWS.slice(0, 4), truth, new boolean[4]), "preference"))
        .containsExactly("w2", "both bad", "w1", "w2");
    boolean[] wrong = {true, true, true, true};
    assertThat(cells(rule.answer(ROWS.slice(0, 4), truth, wrong), "preference"))
        .containsExactly("w1", "w1", "w2", "both bad");
  }

  @Test
  void aLetterThatIsBothAClassAndAPositionIsRefused() {
    Tier tier = preference(Classes.of(List.of("A", "B", "C")));
    assertThatThrownBy(() -> tier.parse("preference", "B")).hasMessageContaining("w1 or w2");
    assertThat(tier.parse("preference", "C")).isEqualTo("c");
  }

  @Nested
  class ColumnContract extends TierContract {
    @Override
    protected Tier tier() {
      return column(PETS);
    }

    @Override
    protected Table rows() {
      return ROWS.with("vote", texts("Cat.", "DOG", "a ferret?", "fish", "2"));
    }
  }

  @Nested
  class PreferenceContract extends TierContract {
    @Override
    protected Tier tier() {
      return preference(PETS);
    }

    @Override
    protected Table rows() {
      return ROWS.with("preference", texts("A", "Fish", "neither", "w2", "tie"));
    }

    @Override
    protected List<String> unreadableAnswers() {
      return List.of("ferret", "3");
    }
  }
}
