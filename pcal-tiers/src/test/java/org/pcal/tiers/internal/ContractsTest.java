package org.pcal.tiers.internal;

import static org.pcal.tiers.internal.Tiers.numbers;
import static org.pcal.tiers.internal.Tiers.predictions;
import static org.pcal.tiers.internal.Tiers.texts;

import java.util.List;
import org.junit.jupiter.api.Nested;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.tck.TierContract;

class ContractsTest {
  /** Row 2 is moot between w1 and w2, and row 4 has a blank. */
  private static final Table ROWS =
      predictions(
              numbers(1, 4, 2, 0, Double.NaN, 3),
              numbers(3, 1, 2, 6, 1, 5),
              numbers(2, 1, 5, 3, 4, 9))
          .with("price", numbers(1, 2, 3, 0.5, 1, 1));

  abstract static class Case extends TierContract {
    private final Tier tier;
    private final String[] typed;
    private final List<String> unreadable;

    Case(Tier tier, String[] typed, String... unreadable) {
      this.tier = tier;
      this.typed = typed;
      this.unreadable = List.of(unreadable);
    }

    @Override
    protected Tier tier() {
      return tier;
    }

    @Override
    protected Table rows() {
      return ROWS.with(tier.name(), typed);
    }

    @Override
    protected List<String> unreadableAnswers() {
      return unreadable;
    }
  }

  @Nested
  class AskedPreference extends Case {
    AskedPreference() {
      super(
          Tiers.tier("preference", "cost=price"),
          texts("W1", "b", "tie", "Can't tell", "0", "both bad"),
          "w3",
          "C",
          "3",
          "maybe");
    }
  }

  @Nested
  class DerivedPreferenceAmongThree extends Case {
    DerivedPreferenceAmongThree() {
      super(
          Tiers.tier("preference", "w1", "w2", "w3", "answers=derived", "ties=true", "name=best"),
          texts("w3", "A", "3", "tie", "2", "neither"),
          "0",
          "D");
    }
  }

  @Nested
  class ColumnOfNumbers extends Case {
    ColumnOfNumbers() {
      super(
          Tiers.tier("column", "crowd", "cost=price", "type=number"),
          texts("1", "2.50", "-3", "1e2", "0", "4"),
          "good",
          "NaN");
    }
  }

  @Nested
  class ColumnOfCategories extends Case {
    ColumnOfCategories() {
      super(
          Tiers.tier("column", "crowd", "cost=0.2"),
          texts("Good", "good", "BAD", "3", "so so", "bad"));
    }
  }
}
