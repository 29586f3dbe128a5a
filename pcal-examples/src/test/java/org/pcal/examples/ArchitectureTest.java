package org.pcal.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** This module is built last, so it can read the classes of all. */
class ArchitectureTest {
  private static JavaClasses classes;

  @BeforeAll
  static void read() throws IOException {
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      classes =
          new ClassFileImporter()
              .importPaths(
                  modules
                      .map(module -> module.resolve("target/classes"))
                      .filter(Files::isDirectory)
                      .toList());
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.pcal.(**)").should().beFreeOfCycles().check(classes);
  }

  @ParameterizedTest
  @CsvSource({
    "api, ''",
    "tck, api",
    "functionals, api",
    "tiers, api",
    "optim, api",
    "nuisance.linear, api",
    "nuisance.tribuo, api",
    "nuisance.dl4j, api",
    "eif, api",
    "core, api eif..",
    "io, api core..",
    "commands, api core io",
    "spark, api eif.. core.. io.. commands..",
    "annotate, api core io io.internal.text commands..",
    "cli, api core io commands.. annotate..",
    "examples, api core io"
  })
  void aModuleUsesOnlyWhatLiesBelowIt(String module, String below) {
    String[] allowed =
        Stream.of((module + ".. " + below).strip().split(" ", -1))
            .map(name -> "org.pcal." + name)
            .toArray(String[]::new);
    DescribedPredicate<JavaClass> forbidden =
        JavaClass.Predicates.resideInAPackage("org.pcal..")
            .and(JavaClass.Predicates.resideOutsideOfPackages(allowed));
    noClasses()
        .that()
        .resideInAPackage("org.pcal." + module + "..")
        .should()
        .dependOnClassesThat(forbidden)
        .allowEmptyShould(true)
        .check(classes);
  }
}
