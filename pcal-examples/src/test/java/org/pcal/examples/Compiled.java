package org.pcal.examples;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The compiled classes of a checkout. This module is built last, so it can read those of all. */
final class Compiled {
  static final JavaClasses CLASSES = of(Path.of(".."));

  private Compiled() {}

  static JavaClasses of(Path checkout) {
    try (Stream<Path> modules = Files.list(checkout)) {
      return new ClassFileImporter()
          .importPaths(
              modules
                  .map(module -> module.resolve("target/classes"))
                  .filter(Files::isDirectory)
                  .toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
