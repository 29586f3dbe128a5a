package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A new library must bring its notice into the archives. */
class NoticesTest {
  private static final Path NOTICES = Path.of("src/main/archive/notices");
  private static final String OURS_OR_FOR_TESTS =
      "(pcal|junit|assertj|opentest4j|apiguardian|byte-buddy|surefire).*";

  @Test
  void everyLibraryIsListed() throws IOException {
    String page = Files.readString(NOTICES.resolve("README.md"));
    List<String> prefixes =
        Pattern.compile("`([^`\\s]+)\\*`")
            .matcher(page)
            .results()
            .map(name -> name.group(1))
            .toList();
    List<String> jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getName())
            .filter(name -> name.endsWith(".jar") && !name.matches(OURS_OR_FOR_TESTS))
            .toList();
    assertThat(jars).anyMatch(name -> name.startsWith("guice-"));
    assertThat(jars).filteredOn(name -> prefixes.stream().noneMatch(name::startsWith)).isEmpty();
  }
}
