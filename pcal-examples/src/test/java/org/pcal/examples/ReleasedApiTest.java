package org.pcal.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A program written against a release must keep working. Each release's listing was made by {@link
 * PublicApi}, so this needs no history. Never edit a listing to make the test pass.
 */
class ReleasedApiTest {
  private static final Set<String> TODAY = PublicApi.of(Compiled.CLASSES);

  static List<Path> releases() throws IOException {
    try (Stream<Path> entries = Files.list(Path.of("../compatibility"))) {
      return entries.filter(Files::isDirectory).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyReleasedTypeAndMemberIsStillThere(Path release) throws IOException {
    List<String> released = Files.readAllLines(release.resolve("api.txt"));
    assertThat(released).contains("core.Pcal: static core.Pcal create()");
    assertThat(released).filteredOn(fact -> !TODAY.contains(fact)).isEmpty();
  }

  /** Leaves today's listing where compatibility/record.py finds it. */
  @AfterAll
  static void saveListing() throws IOException {
    Files.write(Files.createDirectories(Path.of("target")).resolve("api.txt"), TODAY);
  }
}
