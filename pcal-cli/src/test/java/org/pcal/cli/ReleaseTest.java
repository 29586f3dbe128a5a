package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.io.TableReader;

/**
 * What release e652fdd wrote and printed: a study in its second wave, its flags and its JSON keys.
 * Never write these files again to make a test pass.
 */
class ReleaseTest {
  @TempDir Path folder;

  @BeforeEach
  void unpack() throws IOException, URISyntaxException {
    Path released = Path.of(ReleaseTest.class.getResource("released").toURI());
    try (Stream<Path> files = Files.walk(released)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(released.relativize(file)));
      }
    }
  }

  @Test
  void itsStudyOpensWhole() throws IOException {
    Run released = new Run(0, Files.readString(folder.resolve("status.json")), "");
    Run status = Run.in(folder, "status /study --outstanding /now.csv --format json");
    for (String key : List.of("waves", "budget", "spent", "pilot", "outstanding", "corrections")) {
      assertThat(status.at(key)).as(key).isEqualTo(released.at(key));
    }
    assertThat(folder.resolve("now.csv")).hasSameBinaryContentAs(folder.resolve("outstanding.csv"));

    Run.in(folder, "record /study /rest.csv").succeeds();
    Run estimate = Run.in(folder, "estimate /study --learner none --format json");
    double[] expected =
        TableReader.create().read(folder.resolve("estimate.csv")).numbers("estimate");
    assertThat(expected).hasSize(3);
    for (int j = 0; j < expected.length; j++) {
      assertThat(estimate.number("coefficients", j, "estimate"))
          .isCloseTo(expected[j], within(1e-9));
    }
  }

  @Test
  void itsStudyGetsFingerprintsAtItsNextStep() throws IOException {
    Path table = folder.resolve("items.csv");
    String original = Files.readString(table);
    Files.writeString(table, original.replace("\n", "\r\n"));
    Run.in(folder, "status /study").isRefused("no fingerprints", "--accept-changed-data");
    Files.writeString(table, original);
    Run.in(folder, "record /study /rest.csv").succeeds();
    Files.writeString(table, original.replace("\n", "\r\n"));
    assertThat(Run.in(folder, "status /study").succeeds().err()).doesNotContain("warning");
  }

  @Test
  void everyCommandStillTakesItsFlags() throws IOException {
    List<String> commands = Files.readAllLines(folder.resolve("flags.txt"));
    assertThat(commands).hasSize(9);
    for (String line : commands) {
      List<String> words = List.of(line.split(" ", -1));
      assertThat(Run.in(folder, words.get(0) + " --help").flags())
          .as(words.get(0))
          .containsAll(words.subList(1, words.size()));
    }
  }

  /** The file has a command on one line, and the keys that it printed on the next. */
  @Test
  void everyResultStillHasItsKeys() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("keys.txt"));
    assertThat(lines).hasSize(14);
    for (int at = 0; at < lines.size(); at += 2) {
      Set<String> keys = new HashSet<>();
      collect("", Run.in(folder, lines.get(at) + " --format json").at(), keys);
      assertThat(keys).as(lines.get(at)).contains(lines.get(at + 1).split(" ", -1));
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
