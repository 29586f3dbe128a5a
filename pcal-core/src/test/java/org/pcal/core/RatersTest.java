package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.PCAL;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

/** Every rater's answer stays, and they are combined when they are used. */
class RatersTest {
  private static final int SIZE = 40;
  private static final Table ITEMS = Table.empty().with("id", cells(row -> "r" + row));
  private static final Model MODEL = Model.of("y").withLabelCost(1).withLearner("none");

  /** Every row is asked for, so the estimate is the plain mean of the combined answers. */
  private static final Study ASKED = PCAL.study(ITEMS, MODEL).plan(Budget.of(SIZE));

  private static String[] cells(IntFunction<Object> cell) {
    return IntStream.range(0, SIZE).mapToObj(cell).map(String::valueOf).toArray(String[]::new);
  }

  private static Submission by(String rater, IntFunction<Object> answer) {
    return Submission.of(ITEMS.with("y", cells(answer))).withRater(rater);
  }

  private static double mean(Study study) {
    return study.estimate(0.9).coefficients().get(0).estimate();
  }

  @Test
  void numbersGetTheirMeanInAnyOrderAndALeanIsNamed() {
    Submission ann = by("ann", row -> row % 4);
    Submission bob = by("bob", row -> row < 20 ? row % 4 + 1 : row < 30 ? row % 4 : "");
    Study both = ASKED.record(ann).record(bob);
    assertThat(ASKED.record(bob).record(ann).ledger()).isEqualTo(both.ledger());
    assertThat(mean(both)).isCloseTo(1.5 + 20 * 0.5 / SIZE, within(1e-12));
    assertThat(both.answers().size()).isEqualTo(70);
    assertThat(both.raters())
        .containsExactly(
            new Rater("ann", "y", 40, 30, 1 / 3.0, -2 / 3.0, "", true),
            new Rater("bob", "y", 30, 30, 1 / 3.0, 2 / 3.0, "", true));
    assertThat(both.estimate(0.9).warnings()).anyMatch(w -> w.contains("is for these raters"));
  }

  @Test
  void ratersWhoDifferByChanceGetNoWarning() {
    Study both = ASKED.record(by("ann", row -> row % 4)).record(by("bob", row -> (row + 1) % 4));
    assertThat(both.raters()).noneMatch(Rater::systematic);
    assertThat(both.estimate(0.9).warnings()).noneMatch(w -> w.contains("raters"));
  }

  @Test
  void ratersWhoShareNoQuestionAreComparedWithinTheWave() {
    Study split =
        ASKED
            .record(by("ann", row -> row < 20 ? row % 2 : ""))
            .record(by("bob", row -> row < 20 ? "" : 5 + row % 2));
    assertThat(split.raters())
        .extracting(Rater::shared, Rater::lean)
        .containsExactly(tuple(0, -5.0), tuple(0, 5.0));
    assertThat(split.raters()).allMatch(Rater::systematic);
  }

  @Test
  void zerosAndOnesGetTheirMajorityUnlessTheMeanIsAskedFor() {
    Study three =
        ASKED
            .record(by("ann", row -> row < 10 ? 1 : 0))
            .record(by("bob", row -> row < 20 ? 1 : 0))
            .record(by("cy", row -> 1));
    assertThat(mean(three)).isCloseTo(0.5, within(1e-12));
    Study averaged = three.combining(Combine.MEAN);
    assertThat(mean(averaged)).isCloseTo(70 / 120.0, within(1e-12));
    assertThat(mean(PCAL.resume(ITEMS, MODEL, averaged.ledger()))).isEqualTo(mean(averaged));
  }

  @Test
  void classesAreNeverAveraged() {
    Model model = MODEL.withTarget("shares").withClasses("1", "2", "3");
    Study three =
        PCAL.study(ITEMS, model)
            .plan(Budget.of(SIZE))
            .record(by("ann", row -> 1))
            .record(by("bob", row -> 1))
            .record(by("cy", row -> 3).withCombine(Combine.MEAN));
    assertThat(three.ledger().entries()).allMatch(e -> e.answers().equals(Map.of("y", "1")));
    assertThat(three.raters().get(2)).isEqualTo(new Rater("cy", "y", 40, 40, 0, 1, "3", true));
  }

  @Test
  void aRaterChangesOnlyTheirOwnAnswers() {
    Study both = ASKED.record(by("ann", row -> 2)).record(by("bob", row -> 4));
    assertThatThrownBy(() -> both.record(by("Bob", row -> 6))).hasMessageContaining("--correct");
    assertThat(mean(both.record(by("bob", row -> row).withCorrections(true))))
        .isCloseTo(10.75, within(1e-12));
    assertThat(both.retract("r0", List.of("y"), "bob").ledger().entries())
        .filteredOn(entry -> entry.id().equals("r0"))
        .extracting(Ledger.Entry::answers)
        .containsExactly(Map.of("y", "2"));

    // Without a name, an answer is neither a third opinion nor a correction of both.
    assertThat(both.record(ITEMS.with("y", cells(row -> 4))).ledger()).isEqualTo(both.ledger());
    assertThatThrownBy(() -> both.correct(ITEMS.with("y", cells(row -> 9))))
        .hasMessageContaining("--rater");
    assertThatThrownBy(() -> both.retract("r0", List.of("y"))).hasMessageContaining("unnamed");
  }

  @Test
  void aNoteIsKeptWithOrWithoutAnAnswer() {
    Table noted =
        Table.empty()
            .with("id", new String[] {"r0", "r1", "r1", "total"})
            .with("y", new String[] {"", "4", "", ""})
            .with("note", new String[] {"unreadable", "", "hard", "footer"});
    Study study = ASKED.record(Submission.of(noted).withRater("ann"));
    assertThat(study.warnings()).anyMatch(w -> w.contains("the note for id 'total'"));
    assertThat(study.status().outstanding()).isEqualTo(SIZE - 1);
    assertThat(study.record(noted).ledger()).isEqualTo(study.ledger());

    Table later = noted.slice(1, 2).with("note", new String[] {"agreed"});
    Study more = study.record(later).record(Submission.of(noted.slice(2, 3)).withRater("ann"));
    assertThat(more.ledger().entries().stream().flatMap(entry -> entry.given().stream()))
        .extracting(a -> a.id(), a -> a.rater(), a -> a.value(), a -> a.note())
        .containsExactlyInAnyOrder(
            tuple("r0", "ann", "", "unreadable"),
            tuple("r1", "ann", "4", "hard"),
            tuple("r1", "", "", "agreed"));
    assertThat(more.retract("r1", List.of("y"), "Ann").status().outstanding()).isEqualTo(SIZE);
  }

  @Test
  void oneRowIsCheckedAsRecordWouldCheckIt() {
    assertThat(ASKED.check("r3", Map.of("y", " yes "))).isEqualTo(Map.of("y", "1"));
    assertThatThrownBy(() -> ASKED.check("r3", Map.of("y", "many"))).hasMessageContaining("many");
    assertThatThrownBy(() -> ASKED.check("r99", Map.of("y", "1"))).hasMessageContaining("r99");
  }
}
