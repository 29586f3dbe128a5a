package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pcal.core.Ledger;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;

/**
 * Holds the command line to what each release wrote and printed: its flags, its JSON keys, and
 * studies with answers outstanding. Never write those files again to make a test pass.
 */
class ReleaseTest {
  private static final Path RELEASES = Path.of("../compatibility");

  @TempDir Path folder;

  static List<Path> releases() throws IOException {
    return foldersWith("flags.txt");
  }

  static List<Path> studies() throws IOException {
    return foldersWith("status.json");
  }

  static List<Path> results() throws IOException {
    return foldersWith("keys.txt");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyCommandStillTakesItsFlags(Path release) throws IOException {
    List<String> commands = Files.readAllLines(release.resolve("flags.txt"));
    assertThat(commands).isNotEmpty();
    for (String line : commands) {
      List<String> words = List.of(line.split(" ", -1));
      assertThat(Run.in(folder, words.get(0) + " --help").flags())
          .as(words.get(0))
          .containsAll(words.subList(1, words.size()));
    }
  }

  /** The file has a command on one line, and the keys that it printed on the next. */
  @ParameterizedTest
  @MethodSource("results")
  void everyResultStillHasItsKeys(Path released) throws IOException {
    unpack(released);
    List<String> lines = Files.readAllLines(folder.resolve("keys.txt"));
    assertThat(lines).isNotEmpty();
    for (int at = 0; at < lines.size(); at += 2) {
      Set<String> keys = new HashSet<>();
      collect("", Run.in(folder, lines.get(at) + " --format json").at(), keys);
      assertThat(keys).as(lines.get(at)).contains(lines.get(at + 1).split(" ", -1));
    }
  }

  @ParameterizedTest
  @MethodSource("studies")
  void aStudyOpensWholeAndGoesOn(Path released) throws IOException {
    unpack(released);
    Run then = printed("status.json");
    Run now = Run.in(folder, "status /study --outstanding /now.csv --format json");
    for (String key : List.of("waves", "budget", "spent", "pilot", "outstanding", "corrections")) {
      assertThat(now.at(key)).as(key).isEqualTo(then.at(key));
    }
    assertThat(folder.resolve("now.csv")).hasSameBinaryContentAs(folder.resolve("outstanding.csv"));

    // The first change also migrates the study, if its format is an earlier one.
    Run stored = printed("study/study.json");
    Run.in(folder, "record /study /rest.csv").succeeds();
    assertKeepsAllOf(stored);
    assertThat(Run.in(folder, "status /study --format json").number("outstanding")).isZero();

    // Labels alone, weighted by their stored probabilities, give an estimate that no tuning moves.
    Run estimate = Run.in(folder, "estimate /study --learner none --format json");
    double[] expected =
        TableReader.create().read(folder.resolve("estimate.csv")).numbers("estimate");
    assertThat((List<?>) estimate.at("coefficients")).hasSameSizeAs(expected);
    for (int j = 0; j < expected.length; j++) {
      assertThat(estimate.number("coefficients", j, "estimate"))
          .isCloseTo(expected[j], within(1e-9));
    }

    // A wave that escalates already holds the money for its next round.
    int more = released.endsWith("escalation") ? 0 : 40;
    Run next =
        Run.in(folder, "plan --study /study --format json" + (more > 0 ? " --budget " + more : ""));
    assertThat(next.number("spent")).isGreaterThan(then.number("spent"));
    assertThat(next.number("budget")).isEqualTo(then.number("budget") + more);
  }

  /** A blind worklist that is out with annotators must still mean the options that it showed. */
  @Test
  void blindLettersStillNameTheSamePredictions() throws IOException {
    unpack(RELEASES.resolve("5c1dae1/blind"));
    Run.in(folder, "record /study /rest.csv").succeeds();
    // A true preference that differed from the stored one would be refused without --correct.
    Run.in(folder, "record /study /all.csv").succeeds();
  }

  @Test
  void aStudyWithoutFingerprintsGetsThemAtItsNextStep() throws IOException {
    unpack(RELEASES.resolve("e652fdd/waves"));
    Path table = folder.resolve("items.csv");
    String original = Files.readString(table);
    Files.writeString(table, original.replace("\n", "\r\n"));
    Run.in(folder, "status /study").isRefused("no fingerprints", "--accept-changed-data");
    Files.writeString(table, original);
    Run.in(folder, "record /study /rest.csv").succeeds();
    Files.writeString(table, original.replace("\n", "\r\n"));
    assertThat(Run.in(folder, "status /study").succeeds().err()).doesNotContain("warning");
  }

  /** Asserts that the study has every answer, wave and correction of a release's study.json. */
  private void assertKeepsAllOf(Run stored) {
    Ledger ledger = StudyFolder.at(folder.resolve("study")).read().ledger();
    List<?> entries = (List<?>) stored.at("entries");
    assertThat(ledger.entries()).hasSameSizeAs(entries);
    for (Object each : entries) {
      Map<?, ?> entry = (Map<?, ?>) each;
      Ledger.Entry kept =
          ledger.entries().stream().filter(e -> e.id().equals(entry.get("id"))).findAny().get();
      assertThat(kept.pilot()).isEqualTo(entry.get("pilot"));
      ((Map<?, ?>) entry.get("answers"))
          .forEach((column, answer) -> assertThat(kept.answers().get(column)).isEqualTo(answer));
    }
    List<?> waves = (List<?>) stored.at("waves");
    assertThat(ledger.waves()).hasSameSizeAs(waves);
    for (int w = 0; w < waves.size(); w++) {
      if (((Map<?, ?>) waves.get(w)).get("terms") instanceof Map<?, ?> terms) {
        assertThat(ledger.waves().get(w).terms()).isEqualTo(terms);
      }
    }
    assertThat(ledger.corrections()).hasSameSizeAs((List<?>) stored.at("corrections"));
  }

  private Run printed(String file) throws IOException {
    return new Run(0, Files.readString(folder.resolve(file)), "");
  }

  private void unpack(Path released) throws IOException {
    try (Stream<Path> files = Files.walk(released)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(released.relativize(file)));
      }
    }
  }

  private static List<Path> foldersWith(String name) throws IOException {
    try (Stream<Path> files = Files.walk(RELEASES)) {
      return files.filter(file -> file.endsWith(name)).map(Path::getParent).sorted().toList();
    }
  }

  private static void collect(String prefix, Object value, Set<String> keys) {
    if (value instanceof List<?> items) {
      items.forEach(item -> collect(prefix, item, keys));
    } else if (value instanceof Map<?, ?> object) {
      object.forEach(
          (key, child) -> {
            keys.add(prefix + key);
            collect(prefix + key + ".", child, keys);
          });
    }
  }
}
