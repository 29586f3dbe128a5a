package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.api.Tier;

class TierContractTest {
  static class Thumb implements Tier {
    @Override
    public String name() {
      return "thumb";
    }

    @Override
    public Price price() {
      return Price.of(1);
    }

    @Override
    public String parse(String column, String text) {
      String word = text.toLowerCase(Locale.ROOT);
      if (!List.of("up", "down").contains(word)) {
        throw new InputException("Answer up or down.");
      }
      return word;
    }

    @Override
    public double[][] signals(Table rows) {
      return new double[][] {
        Fixtures.column(rows.size(), i -> rows.column("thumb").text(i).equals("up") ? 1 : -1)
      };
    }
  }

  @Test
  void aSoundTierPasses() {
    assertThat(failures(new Thumb())).isEmpty();
  }

  @Test
  void aSpellingThatDoesNotParseFails() {
    class Broken extends Thumb {
      @Override
      public String parse(String column, String text) {
        return super.parse(column, text).substring(0, 1);
      }
    }
    assertThat(failures(new Broken())).contains("readsItsOwnSpelling");
  }

  @Test
  void acceptingAnythingFails() {
    class Broken extends Thumb {
      @Override
      public String parse(String column, String text) {
        return text;
      }
    }
    assertThat(failures(new Broken())).contains("refusesUnreadableAnswers");
  }

  @Test
  void anUndeclaredInputFails() {
    class Broken extends Thumb {
      @Override
      public double[][] signals(Table rows) {
        return new double[][] {rows.numbers("w")};
      }
    }
    assertThat(failures(new Broken())).contains("givesFiniteSignalsAndFeatures");
  }

  @Test
  void mootRowsThatDependOnTheBatchFail() {
    class Broken extends Thumb {
      @Override
      public boolean[] moot(Table rows) {
        boolean[] moot = new boolean[rows.size()];
        moot[0] = true;
        return moot;
      }
    }
    assertThat(failures(new Broken())).contains("decidesWhatIsMootFromEachRowsInputsAlone");
  }

  @Test
  void aRuleInAnotherSpellingFails() {
    class Broken extends Thumb {
      @Override
      public Optional<Rule> rule() {
        return Optional.of(
            (rows, outcome, wrong) -> Table.empty().with("thumb", new String[] {"UP", "UP", "UP"}));
      }
    }
    assertThat(failures(new Broken())).contains("derivesOnlyAnswersThatItCanRead");
  }

  @Test
  void offeringAnAnswerThatItRefusesFails() {
    class Broken extends Thumb {
      @Override
      public Prompt prompt(String column, String outcome) {
        return Prompt.choice("Is it good?", List.of("up", "sideways"));
      }
    }
    assertThat(failures(new Broken()))
        .contains("offersOnlyAnswersThatItStoresAndShowsOnlyItsInputs");
  }

  @Test
  void derivingWithoutARuleFails() {
    class Broken extends Thumb {
      @Override
      public boolean derived() {
        return true;
      }
    }
    assertThat(failures(new Broken())).contains("derivesOnlyAnswersThatItCanRead");
  }

  private static List<String> failures(Tier tier) {
    return Suites.failures(
        new TierContract() {
          @Override
          protected Tier tier() {
            return tier;
          }

          @Override
          protected Table rows() {
            return Table.empty()
                .with("w", new double[] {1, 2, 3})
                .with("thumb", new String[] {"Up", "down", " UP"});
          }

          @Override
          protected List<String> unreadableAnswers() {
            return List.of("sideways");
          }
        });
  }
}
