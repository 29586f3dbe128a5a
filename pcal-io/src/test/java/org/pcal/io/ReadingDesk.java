package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pcal.io.Exports.bytes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/** Saves content under a name that says nothing of its format, and reads it. */
abstract class ReadingDesk {
  static final Pcal PCAL = Pcal.create();

  final List<String> warnings = new ArrayList<>();
  final TableReader reader = TableReader.create(PCAL).withWarnings(warnings::add);

  @TempDir Path folder;

  Path save(byte[] content) {
    try {
      // Overwriting makes ext4 wait for the disk, which thousands of cases would feel.
      Files.deleteIfExists(folder.resolve("table"));
      return Files.write(folder.resolve("table"), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Table read(String formula, String content) {
    return read(formula, bytes(content));
  }

  Table read(String formula, byte[] content) {
    return reader.withModel(Model.of(formula)).read(save(content));
  }

  /** Asserts a short refusal that holds some words. */
  void assertRefused(String formula, byte[] content, String... words) {
    assertThatThrownBy(() -> read(formula, content))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words)
        .satisfies(refusal -> assertThat(refusal.getMessage()).hasSizeLessThan(500));
  }
}
