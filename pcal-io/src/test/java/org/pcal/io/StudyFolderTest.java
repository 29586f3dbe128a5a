package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.pcal.io.Sample.ANSWERED;
import static org.pcal.io.Sample.LABELLED;
import static org.pcal.io.Sample.PLANNED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Budget;
import org.pcal.core.Study;
import org.pcal.io.internal.store.Disk;

class StudyFolderTest {
  private static final Map<String, String> SOURCE = Map.of("table", "in memory");
  private static final Study SECOND_WAVE = ANSWERED.plan(Budget.of(300));

  @TempDir Path root;

  @Test
  void givesBackExactlyWhatItStored() {
    StudyFolder.Contents read = stored("study", SECOND_WAVE).read();
    assertThat(read.ledger()).isEqualTo(SECOND_WAVE.ledger());
    assertThat(read.model().settings()).isEqualTo(Sample.MODEL.settings());
    assertThat(read.source()).isEqualTo(SOURCE);
  }

  @ParameterizedTest(name = "killed: {0}")
  @ValueSource(booleans = {false, true})
  void aFailureAtAnyStepOfAWaveLeavesTheStudyBeforeOrAfter(boolean killed) throws IOException {
    failAtEachStep(killed, ANSWERED, folder -> folder.update(held -> SECOND_WAVE));
  }

  @ParameterizedTest(name = "killed: {0}")
  @ValueSource(booleans = {false, true})
  void aFailureAtAnyStepOfRecordingLeavesTheStudyBeforeOrAfter(boolean killed) throws IOException {
    failAtEachStep(killed, PLANNED, folder -> folder.update(held -> ANSWERED));
  }

  @ParameterizedTest(name = "killed: {0}")
  @ValueSource(booleans = {false, true})
  void aFailureAtAnyStepOfCreationLeavesNoStudyOrAWholeOne(boolean killed) throws IOException {
    failAtEachStep(killed, null, folder -> folder.create(PLANNED, SOURCE));
  }

  @ParameterizedTest(name = "killed: {0}")
  @ValueSource(booleans = {false, true})
  void aFailureAtAnyStepOfAWaveThatRewritesTheLogLosesNothing(boolean killed) throws IOException {
    Study study = Sample.PCAL.study(Sample.TABLE, Sample.MODEL.withLearner("none"));
    for (int wave = 1; wave <= 8; wave++) {
      study = study.plan(Budget.of(30)).record(LABELLED);
    }
    Study ninth = study.plan(Budget.of(30));
    failAtEachStep(killed, study, folder -> folder.update(held -> ninth));
  }

  private void failAtEachStep(boolean killed, Study start, Consumer<StudyFolder> change)
      throws IOException {
    StudyFolder undisturbed = stored("undisturbed", start);
    Map<String, String> before = files(undisturbed);
    change.accept(undisturbed);
    Map<String, String> after = files(undisturbed);
    for (int step = 0; ; step++) {
      StudyFolder folder = stored("step" + step, start);
      FailingDisk disk = new FailingDisk(step, killed);
      Throwable failure = catchThrowable(() -> change.accept(new StudyFolder(folder.path(), disk)));
      if (failure == null) {
        // A snapshot that cannot be written is no failure.
        assertThat(files(folder)).isEqualTo(after);
        assertThat(step).isPositive();
        return;
      }
      assertThat(failure).isInstanceOf(killed ? Killed.class : InputException.class);
      if (folder.exists()) {
        folder.read();
      }
      Map<String, String> found = files(folder);
      assertThat(found).isIn(before, after);
      if (!killed) {
        assertThat(failure)
            .hasMessageContaining(
                found.equals(before) ? "The study is as it was" : "The wave is stored");
      }
      if (found.equals(before)) {
        change.accept(folder);
        assertThat(files(folder)).isEqualTo(after);
      }
    }
  }

  @Test
  void changesAtTheSameTimeAreAllKept() throws Exception {
    Path path = stored("study", PLANNED).path();
    List<Callable<Study>> changes = new ArrayList<>();
    for (int from = 0; from < LABELLED.size(); from += 100) {
      Table part = LABELLED.slice(from, from + 100);
      changes.add(
          () ->
              StudyFolder.at(path)
                  .update(
                      held ->
                          Sample.PCAL
                              .resume(Sample.TABLE, held.model(), held.ledger())
                              .record(part)));
    }
    ExecutorService threads = Executors.newFixedThreadPool(changes.size());
    try {
      for (Future<Study> done : threads.invokeAll(changes)) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(StudyFolder.at(path).read().ledger()).isEqualTo(ANSWERED.ledger());
  }

  @Test
  void refusesAStaleStudy() {
    StudyFolder folder = stored("study", ANSWERED);
    assertThatThrownBy(() -> folder.update(held -> PLANNED)).hasMessageContaining("would lose");
    assertThat(folder.read().ledger()).isEqualTo(ANSWERED.ledger());
  }

  @Test
  void neverWritesOverAWorklistOrAStudy() throws IOException {
    StudyFolder folder = stored("study", PLANNED);
    Files.writeString(folder.worklist(1), "filled in");
    Files.writeString(folder.worklist(2), "somebody's answers");
    folder.update(held -> ANSWERED);
    assertThatThrownBy(() -> folder.update(held -> SECOND_WAVE))
        .hasMessageContaining("worklist-2.csv is there already");
    assertThatThrownBy(() -> folder.create(PLANNED, SOURCE))
        .hasMessageContaining("holds a study already");
    assertThat(folder.worklist(1)).hasContent("filled in");
    assertThat(folder.worklist(2)).hasContent("somebody's answers");
    assertThat(folder.read().ledger()).isEqualTo(ANSWERED.ledger());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"format\": 3 | \"format\": 4 | Use a newer PCAL",
        "(?s)\"corrections\".* | '' | its JSON is broken",
        "\"pilot\": true | \"pilot\": false | so delete it",
        "\\{\"id\".*, | '' | 'entries'' is not as PCAL wrote it'",
        "in memory | on paper | 'source'' is not as PCAL wrote it'"
      })
  void refusesADamagedOrLaterFile(String pattern, String replacement, String message)
      throws IOException {
    StudyFolder folder = stored("study", PLANNED);
    Path file = folder.path().resolve("study.json");
    Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));
    assertThatThrownBy(folder::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsAFileThatAToolLaidOutAnew() throws IOException {
    StudyFolder folder = stored("study", SECOND_WAVE);
    Path file = folder.path().resolve("study.json");
    Files.writeString(
        file, Files.readString(file).replaceAll("\\.0([,\\]])", "$1").replace("\n", ""));
    assertThat(folder.read().ledger()).isEqualTo(SECOND_WAVE.ledger());
  }

  private StudyFolder stored(String name, Study study) {
    StudyFolder folder = StudyFolder.at(root.resolve(name));
    if (study != null) {
      folder.create(study, SOURCE);
    }
    return folder;
  }

  /** Returns the files that a user sees, with their contents, but for the log's snapshot. */
  private static Map<String, String> files(StudyFolder folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths =
        Files.exists(folder.path()) ? Files.list(folder.path()) : Stream.empty()) {
      for (Path path : paths.filter(p -> !p.getFileName().toString().startsWith(".")).toList()) {
        files.put(path.getFileName().toString(), Files.readString(path));
      }
    }
    files.remove("study.json");
    files.computeIfPresent("events.jsonl", (name, text) -> folder.read().ledger().toString());
    return files;
  }

  private static final class Killed extends RuntimeException {}

  /** Fills up at one step, in the middle of a write. Once killed, it does nothing more at all. */
  private static final class FailingDisk extends Disk {
    private final boolean kills;
    private int stepsLeft;

    FailingDisk(int steps, boolean kills) {
      this.stepsLeft = steps;
      this.kills = kills;
    }

    @Override
    public void write(Path file, Content content) throws IOException {
      if (stepsLeft == 0) {
        super.write(file, out -> out.write("{\"format\": 1, \"mod"));
      }
      step();
      super.write(file, content);
    }

    @Override
    public void append(Path file, long kept, byte[] bytes) throws IOException {
      if (stepsLeft == 0 && kills) {
        super.append(file, kept, Arrays.copyOf(bytes, bytes.length / 2));
      }
      step();
      super.append(file, kept, bytes);
    }

    @Override
    public void move(Path from, Path to) throws IOException {
      step();
      super.move(from, to);
    }

    @Override
    public void delete(Path file) throws IOException {
      if (kills) {
        step();
      }
      super.delete(file);
    }

    private void step() throws IOException {
      if (stepsLeft-- <= 0) {
        if (kills) {
          throw new Killed();
        }
        throw new IOException("No space left on device");
      }
    }
  }
}
