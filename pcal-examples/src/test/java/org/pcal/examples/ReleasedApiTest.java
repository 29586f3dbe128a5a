package org.pcal.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * A program written against release e652fdd must keep working. Its listing was printed by {@link
 * PublicApi}, so this needs no history. Never edit the listing to make the test pass.
 */
class ReleasedApiTest {
  @Test
  void everyReleasedTypeAndMemberIsStillThere() throws IOException {
    List<String> released = Files.readAllLines(Path.of("src/test/resources/released-api.txt"));
    Set<String> today = PublicApi.of(Compiled.CLASSES);
    assertThat(released).contains("core.Pcal: static core.Pcal create()");
    assertThat(released).filteredOn(fact -> !today.contains(fact)).isEmpty();
  }
}
