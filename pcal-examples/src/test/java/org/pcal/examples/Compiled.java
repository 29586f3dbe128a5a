package org.pcal.examples;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The compiled classes of a checkout. This module is built last, so it can read those of all. */
final class Compiled {
  static final JavaClasses CLASSES = of(buildRoot());

  private Compiled() {}

  /** Returns the folder of the modules, three above these tests' own classes. */
  private static Path buildRoot() {
    URL classes = Compiled.class.getProtectionDomain().getCodeSource().getLocation();
    return Path.of(URI.create(classes.toString())).resolve("../../..").normalize();
  }

  private static JavaClasses of(Path checkout) {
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
