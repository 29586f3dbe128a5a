package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pcal.io.Sample.ANSWERED;
import static org.pcal.io.Sample.PLANNED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Table;
import org.pcal.core.Budget;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Model;
import org.pcal.core.Study;
import org.pcal.io.internal.store.AnswerLog;

/** The log is the study: what it confirms stays, whatever happens to its end or to study.json. */
class EventLogTest {
  private static final List<String> IDS =
      PLANNED.ledger().entries().stream()
          .filter(entry -> entry.asked().get(0) == 2)
          .map(Ledger.Entry::id)
          .toList();
  private static final Instant NOON = Instant.parse("2026-01-02T12:00:00Z");

  @TempDir Path root;
  private Path log;
  private Path snapshot;

  @BeforeEach
  void plan() {
    folder().create(PLANNED, Map.of());
    log = root.resolve("events.jsonl");
    snapshot = root.resolve("study.json");
  }

  @Test
  void aClassThatAPreferenceNamesOutlivesItsOnlyLabel(@TempDir Path other) {
    Table table =
        Table.empty()
            .with("id", new String[] {"0", "1", "2", "3", "4", "5"})
            .with("a", new String[] {"cat", "dog", "cat", "dog", "cat", "dog"})
            .with("b", new String[] {"dog", "cat", "dog", "cat", "dog", "cat"});
    Model model =
        Model.of("y")
            .withTarget("shares")
            .withPredictions("a", "b")
            .withLabelCost(10)
            .withTiers("preference(cost=1)");
    Study study =
        Sample.PCAL
            .study(table, model)
            .plan(Budget.of(60))
            .admitting("newt")
            .record(
                table
                    .with("y", new String[] {"newt", "dog", "cat", "dog", "cat", "dog"})
                    .with("preference", new String[] {"cat", "newt", "cat", "dog", "cat", "dog"}));
    StudyFolder.at(other).create(study, Map.of());
    AnswerLog.open(other)
        .put(List.of(new Answer("0", "y", "cat", "", Optional.empty(), "page", "")));
    StudyFolder.Contents stored = StudyFolder.at(other).read();
    assertThat(Sample.PCAL.resume(table, stored.model(), stored.ledger()).status().outstanding())
        .isZero();
  }

  private StudyFolder folder() {
    return StudyFolder.at(root);
  }

  private static Answer answer(int row, String value, String rater) {
    return new Answer(IDS.get(row), "y", value, rater, Optional.of(NOON), "page", "a\n\"note\" é");
  }

  private Ledger.Entry entry(int row) {
    return folder().read().ledger().entries().stream()
        .filter(entry -> entry.id().equals(IDS.get(row)))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void twoServersSeeEachOthersAnswersAndTakeBackOnlyTheirOwn() {
    AnswerLog ann = AnswerLog.open(root);
    AnswerLog bob = AnswerLog.open(root);
    assertThat(bob.catchUp().replanned()).isTrue();
    ann.put(List.of(answer(0, "2", "ann")));
    bob.put(List.of(answer(0, "5", "bob")));
    assertThat(bob.catchUp()).isEqualTo(new AnswerLog.News(false, Set.of(IDS.get(0))));
    assertThat(bob.catchUp().ids()).isEmpty();
    assertThat(entry(0).answers()).containsEntry("y", "3.5");
    assertThat(entry(0).given()).extracting(Answer::time).containsOnly(Optional.of(NOON));

    ann.retract(IDS.get(0), List.of("y"), "ann");
    assertThatThrownBy(() -> ann.retract(IDS.get(0), List.of("y"), "ann"))
        .hasMessageContaining("no answer 'y'");
    assertThat(entry(0).given()).containsExactly(answer(0, "5", "bob"));

    folder().update(held -> PLANNED.resume(held.ledger()).plan(Budget.of(50)));
    assertThat(bob.catchUp().replanned()).isTrue();
  }

  @Test
  void aNoteAloneLeavesItsQuestionOpen() {
    AnswerLog.open(root).put(List.of(answer(0, "", "ann")));
    assertThat(entry(0).given()).containsExactly(answer(0, "", "ann"));
    assertThat(PLANNED.resume(folder().read().ledger()).status()).isEqualTo(PLANNED.status());
  }

  @Test
  void cutAtAnyByteOfAnUnconfirmedChangeItKeepsTheRestAndGoesOn() throws IOException {
    AnswerLog server = AnswerLog.open(root);
    server.put(List.of(answer(0, "2", "ann")));
    int confirmed = (int) Files.size(log);
    server.put(List.of(answer(1, "3", "ann")));
    byte[] whole = Files.readAllBytes(log);
    Files.delete(snapshot);
    for (int length = whole.length - 1; length >= confirmed; length--) {
      Files.write(log, Arrays.copyOf(whole, length));
      server.catchUp();
      assertThat(server.of(IDS.get(0))).containsExactly(answer(0, "2", "ann"));
      // A line that lacks only its break is whole.
      assertThat(server.of(IDS.get(1))).hasSize(length == whole.length - 1 ? 1 : 0);
      if ((whole.length - 1 - length) % 60 == 0) {
        server.put(List.of(answer(2, "4", "bob")));
        assertThat(entry(2).answers()).containsEntry("y", "4");
      }
    }
  }

  @Test
  void cutAtAnyByteOfItsLastLineItKeepsAllThatTheSnapshotKnows() throws IOException {
    folder().update(held -> ANSWERED);
    String whole = Files.readString(log);
    for (int length = whole.lastIndexOf('{'); length < whole.length(); length++) {
      Files.writeString(log, whole.substring(0, length));
      assertThat(folder().read().ledger()).isEqualTo(ANSWERED.ledger());
    }
    Files.writeString(log, whole.substring(0, whole.length() - 9));
    AnswerLog.open(root).put(List.of(answer(0, "2", "ann")));
    assertThat(Files.readString(log)).startsWith(whole);
    assertThat(entry(0).given()).contains(answer(0, "2", "ann"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"value\":\"- | \"value\":\" | are not as PCAL wrote them",
        "(?m)^.*\"answered\".*\\n | '' | are not as PCAL wrote them",
        "\"answered\" | answered | is not JSON",
        "\"answered\" | \"asked\" | there is no event",
        "(?s)(\"confirmed\".*?\\n).* | $1 | has lost its end",
        "(?s).* | '' | has lost its end",
        "\"format\":3 | \"format\":4 | Use a newer PCAL"
      })
  void damageAnywhereElseIsRefused(String pattern, String replacement, String message)
      throws IOException {
    folder().update(held -> ANSWERED);
    Files.writeString(log, Files.readString(log).replaceFirst(pattern, replacement));
    assertThatThrownBy(folder()::read).hasMessageContaining(message);
  }

  @Test
  void aWholeChangeThatIsDeletedIsNoticed() throws IOException {
    AnswerLog server = AnswerLog.open(root);
    server.put(List.of(answer(0, "2", "ann")));
    server.put(List.of(answer(1, "3", "ann")));
    List<String> lines = new ArrayList<>(Files.readAllLines(log));
    lines.subList(lines.size() - 4, lines.size() - 2).clear();
    Files.write(log, lines);
    assertThatThrownBy(folder()::read).hasMessageContaining("changed or deleted");
  }

  @Test
  void itNeedsNoSnapshotAndSurvivesWindowsLineEndings() throws IOException {
    Study third = ANSWERED.plan(Budget.of(200)).plan(Budget.of(100));
    byte[] stale = Files.readAllBytes(snapshot);
    folder().update(held -> third);
    Files.writeString(log, Files.readString(log).replace("\n", "\r\n"));
    Files.write(snapshot, stale);
    assertThat(folder().read().ledger()).isEqualTo(third.ledger());
    Files.delete(snapshot);
    assertThat(folder().read().ledger()).isEqualTo(third.ledger());
    AnswerLog.open(root).close();
    assertThat(snapshot).content().contains("\"format\": 3");
    Files.delete(log);
    assertThatThrownBy(folder()::read).hasMessageContaining("events.jsonl is missing");
  }
}
