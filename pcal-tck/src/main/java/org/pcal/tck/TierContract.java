package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.pcal.tck.Fixtures.assertClose;
import static org.pcal.tck.Fixtures.assertFinite;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pcal.api.InputException;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.api.Tier;

/** What every {@link Tier} must do. */
public abstract class TierContract {
  /** Creates the suite. */
  protected TierContract() {}

  /** Returns the tier under test. */
  protected abstract Tier tier();

  /**
   * Returns some rows with the tier's inputs, the answers that it follows, its prices if they
   * differ by row, and its answer columns filled in as people might type them. Not all rows may be
   * moot.
   */
  protected abstract Table rows();

  /** Returns an outcome for each of {@link #rows()}: 0, 1, 2, 3, 4, 0, … unless overridden. */
  protected double[] outcomes() {
    return Fixtures.column(rows().size(), i -> i % 5);
  }

  /** Returns answers that the first answer column must refuse: none unless overridden. */
  protected List<String> unreadableAnswers() {
    return List.of();
  }

  @Test
  void namesItsColumnsAndItsPrice() {
    Tier tier = tier();
    assertThat(tier.name()).as("the name").isNotBlank().isNotEqualTo("label");
    assertThat(tier.answerColumns()).as("answer columns").isNotEmpty().doesNotHaveDuplicates();
    assertThat(tier.inputs())
        .as("inputs, which are free and so hold no answer")
        .noneMatch(tier.answerColumns()::contains);
    assertFinite("prices", tier.price().amounts(rows()), rows().size());
  }

  @Test
  void readsItsOwnSpelling() {
    assertStoredSpelling("a parsed answer", answered());
  }

  @Test
  void refusesUnreadableAnswers() {
    Tier tier = tier();
    for (String text : unreadableAnswers()) {
      assertThatExceptionOfType(InputException.class)
          .as("reading '%s'", text)
          .isThrownBy(() -> tier.parse(tier.answerColumns().get(0), text));
    }
  }

  @Test
  void offersOnlyAnswersThatItStoresAndShowsOnlyItsInputs() {
    Tier tier = tier();
    for (String column : tier.answerColumns()) {
      Prompt prompt = tier.prompt(column, "outcome");
      assertThat(prompt.shown()).as("the columns that a prompt shows").isSubsetOf(tier.inputs());
      assertThat(prompt.compared()).as("the compared columns").isSubsetOf(tier.inputs());
      Stream<String> offered =
          prompt.isRanking()
              ? Stream.of(String.join(">", prompt.compared()))
              : Stream.concat(prompt.compared().stream(), prompt.choices().stream());
      for (String answer : offered.toList()) {
        assertThatCode(() -> assertThat(tier.parse(column, answer)).isEqualTo(answer))
            .as("the answer on offer '%s', which must be in its stored spelling", answer)
            .doesNotThrowAnyException();
      }
    }
  }

  @Test
  void decidesWhatIsMootFromEachRowsInputsAlone() {
    Table inputs = inputs(rows());
    boolean[] all = tier().moot(inputs);
    assertThat(all).as("moot rows").hasSize(inputs.size());
    for (int i = 0; i < all.length; i++) {
      assertThat(tier().moot(inputs.slice(i, i + 1))).as("row %s alone", i).containsExactly(all[i]);
    }
  }

  @Test
  void givesFiniteSignalsAndFeatures() {
    Table answered = answered();
    assertThat(tier().signals(answered).length).as("the number of signals").isPositive();
    for (Table rows : List.of(answered, answered.slice(0, 1))) {
      double[][] signals = tier().signals(rows);
      double[] expected = Fixtures.select(outcomes(), Arrays.copyOf(asked(), rows.size()));
      for (double[] signal : signals) {
        assertFinite("a signal", signal, rows.size());
      }
      for (double[] feature : tier().features(rows, signals, expected)) {
        assertFinite("a feature", feature, rows.size());
      }
    }
  }

  @Test
  void givesTheSameSignalsAgainAndOnAnyMachine() {
    Tier tier = tier();
    double[][] signals = tier.signals(answered());
    assertClose("signals of a second call", tier.signals(answered()), signals, 0);
    Tier shipped = Fixtures.shipped(tier, Tier.class);
    assertClose("signals after serialization", shipped.signals(answered()), signals, 0);
  }

  @Test
  void derivesOnlyAnswersThatItCanRead() {
    Tier tier = tier();
    if (tier.derived()) {
      assertThat(tier.rule()).as("the rule of a derived tier").isPresent();
    }
    Table inputs = inputs(rows()).select(asked());
    for (boolean errs : new boolean[] {false, true}) {
      boolean[] wrong = new boolean[inputs.size()];
      Arrays.fill(wrong, errs);
      tier.rule()
          .map(rule -> rule.answer(inputs, Fixtures.select(outcomes(), asked()), wrong))
          .ifPresent(answers -> assertStoredSpelling("an answer by rule", answers));
    }
  }

  private void assertStoredSpelling(String what, Table answers) {
    Tier tier = tier();
    assertThat(answers.size()).as("the number of answers").isEqualTo(asked().length);
    assertThat(answers.names()).as("answer columns").containsAll(tier.answerColumns());
    for (String column : tier.answerColumns()) {
      for (String text : texts(answers, column).toList()) {
        assertThat(text).as(what).isNotBlank().isEqualTo(text.strip());
        assertThat(tier.parse(column, text)).as("%s, parsed again", what).isEqualTo(text);
      }
    }
  }

  /** Returns the rows that are not moot, with their answers in the stored spelling. */
  private Table answered() {
    Tier tier = tier();
    Table typed = rows().select(asked());
    Table answered = inputs(typed);
    for (String column : tier.answerColumns()) {
      Stream<String> parsed = texts(typed, column).map(text -> tier.parse(column, text.strip()));
      answered = answered.with(column, parsed.toArray(String[]::new));
    }
    return answered;
  }

  private int[] asked() {
    boolean[] moot = tier().moot(inputs(rows()));
    return IntStream.range(0, moot.length).filter(i -> !moot[i]).toArray();
  }

  /** Returns only what the tier declares, so that reading anything else fails. */
  private Table inputs(Table rows) {
    Table inputs = Table.empty().with("(row)", new double[rows.size()]);
    for (String name :
        Stream.concat(tier().inputs().stream(), tier().follows().stream()).toList()) {
      inputs = inputs.with(name, rows.column(name));
    }
    return inputs;
  }

  private static Stream<String> texts(Table table, String column) {
    return IntStream.range(0, table.size()).mapToObj(table.column(column)::text);
  }
}
