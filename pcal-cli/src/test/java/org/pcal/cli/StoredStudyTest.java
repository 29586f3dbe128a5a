package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.core.Ledger;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.io.StudyFolder;
import org.pcal.io.internal.store.AnswerLog;

/**
 * A study that version 0.1.0 stored in format 1, with a correction and its second wave outstanding.
 * Every later version must continue it. Never write these files again to make a test pass.
 */
class StoredStudyTest {
  @TempDir Path folder;

  @BeforeEach
  void unpack() throws IOException {
    Files.createDirectory(folder.resolve("study"));
    for (String name :
        List.of(
            "items.csv",
            "answers-2.csv",
            "study/study.json",
            "study/worklist-1.csv",
            "study/worklist-2.csv")) {
      try (InputStream in = StoredStudyTest.class.getResourceAsStream("format-1/" + name)) {
        Files.copy(in, folder.resolve(name));
      }
    }
  }

  @Test
  void stillAsksForTheSameAnswers() {
    Run status = Run.in(folder, "status /study --outstanding /rest.csv --format json");
    assertThat(status.number("spent")).isEqualTo(231);
    assertThat(status.number("outstanding")).isEqualTo(20);
    assertThat(status.number("corrections")).isEqualTo(1);
    assertThat(folder.resolve("rest.csv"))
        .hasSameTextualContentAs(folder.resolve("study/worklist-2.csv"));
  }

  @Test
  void takesItsAnswersEstimatesAndGoesOn() {
    Run.in(folder, "record /study /answers-2.csv").succeeds();
    // The mean of the 68 labels weighted by 1 / (f + (1 - f) p), f = 40/150, worked out in Python.
    double weighted = 10.004201409279272;
    assertThat(Run.in(folder, "estimate /study --learner none --format json").first("estimate"))
        .isCloseTo(weighted, within(1e-9));
    Run estimate = Run.in(folder, "estimate /study --format json");
    assertThat(weighted).isBetween(estimate.first("lower"), estimate.first("upper"));
    assertThat(Run.in(folder, "plan --study /study --budget 80 --format json").number("spent"))
        .isBetween(303.0, 311.0);
  }

  @Test
  void theFirstChangeMigratesItAndKeepsTheOldFile() throws IOException {
    Path file = folder.resolve("study/study.json");
    Path copy = folder.resolve("study/study-format-1.json");
    byte[] original = Files.readAllBytes(file);
    StudyFolder study = StudyFolder.at(folder.resolve("study"));
    Ledger before = study.read().ledger();
    Run.in(folder, "status /study").succeeds();
    assertThat(file).hasBinaryContent(original);
    assertThat(copy).doesNotExist();

    Run.in(folder, "record /study /study/worklist-2.csv").succeeds();
    assertThat(file).content().contains("\"format\": 3");
    Ledger after = study.read().ledger();
    assertThat(after.entries()).isEqualTo(before.entries());
    assertThat(after.waves()).isEqualTo(before.waves());
    assertThat(after.corrections()).isEqualTo(before.corrections());
    assertThat(study.read().model().settings()).containsEntry("learner", List.of("linear"));

    Run.in(folder, "record /study /answers-2.csv").succeeds();
    assertThat(copy).hasBinaryContent(original);
  }

  @Test
  void anOldFileBesideALaterLogIsRefusedUntilOneGoes() throws IOException {
    Path file = folder.resolve("study/study.json");
    byte[] original = Files.readAllBytes(file);
    // As after a kill in the middle of the migration.
    AnswerLog.open(folder.resolve("study"));
    Files.write(file, original);
    Run.in(folder, "record /study /answers-2.csv").succeeds();

    Files.write(file, original);
    Run.in(folder, "status /study").isRefused("holds later changes", "move study.json away");
    Files.delete(file);
    assertThat(Run.in(folder, "status /study --format json").number("outstanding")).isZero();
  }

  /** A further wave is valid only if each row still has the uniform number that it was drawn by. */
  @Test
  void itsRowsKeepTheirUniformNumbers() {
    Ledger ledger = StudyFolder.at(folder.resolve("study")).read().ledger();
    assertThat(ledger.entries())
        .filteredOn(entry -> !entry.pilot())
        .hasSize(35)
        .allSatisfy(
            entry -> {
              int level = Math.max(entry.asked().get(0), entry.asked().get(1));
              double uniform =
                  Hashes.uniform(Hashes.Stream.DRAW.of(ledger.seed()), Hashes.key(entry.id()));
              assertThat(uniform).isLessThanOrEqualTo(entry.probabilities().get(level - 1));
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDeletedEntryIsDamage(boolean pilot) throws IOException {
    Path file = folder.resolve("study/study.json");
    String entry = "(?m)^.*\"pilot\": " + pilot + ".*,\\n";
    Files.writeString(file, Files.readString(file).replaceFirst(entry, ""));
    Run.in(folder, "status /study").isRefused("is damaged");
  }

  @Test
  void soIsAnEncodingThatDoesNotExist() throws IOException {
    Path file = folder.resolve("study/study.json");
    Files.writeString(
        file,
        Files.readString(file).replace("\"checksum\"", "\"encoding\": \"UTF 9\", \"checksum\""));
    Run.in(folder, "status /study").isRefused("is damaged", "UTF 9");
  }
}
