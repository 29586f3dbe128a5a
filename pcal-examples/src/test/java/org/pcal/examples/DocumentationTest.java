package org.pcal.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Keeps the manual's Java samples true. A sample is either a run of lines from a source file of the
 * build, whose own module compiles and tests it, or a whole compilation unit, which is compiled
 * here and run if it has a main method.
 */
class DocumentationTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern SAMPLE = Pattern.compile("(?ms)^ *```java *$(.*?)^ *```");
  private static final Pattern TYPE =
      Pattern.compile("(?m)^(?:\\w+ )*(?:class|record|interface) (\\w+)");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");

  @TestFactory
  List<DynamicTest> everySampleIsCompiledAndRun(@TempDir Path folder) throws IOException {
    List<String> sources = new ArrayList<>();
    for (Path file : find("pcal-[^/]*/src/.*\\.java")) {
      sources.add(unindented(Files.readString(file)));
    }
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : find("README\\.md|docs/.*\\.md")) {
      Matcher samples = SAMPLE.matcher(Files.readString(page));
      for (int number = 1; samples.find(); number++) {
        String name = page.getFileName() + ", sample " + number;
        String sample = samples.group(1);
        tests.add(
            dynamicTest(
                name,
                () -> {
                  if (sources.stream().noneMatch(source -> source.contains(unindented(sample)))) {
                    compileAndRun(name, sample, Files.createTempDirectory(folder, "sample"));
                  }
                }));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  @ParameterizedTest
  @ValueSource(classes = {FromArrays.class, InGuice.class})
  void everyExampleProgramPrintsAnEstimate(Class<?> program) throws ReflectiveOperationException {
    assertThat(run(program.getMethod("main", String[].class))).contains("estimate=", "lower=");
  }

  private static void compileAndRun(String name, String sample, Path folder)
      throws IOException, ReflectiveOperationException {
    Matcher type = TYPE.matcher(sample);
    assertThat(type.find())
        .as("%s must declare a type or repeat lines of a source file:%s", name, sample)
        .isTrue();
    Path file = Files.writeString(folder.resolve(type.group(1) + ".java"), sample);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                folder.toString(),
                file.toString());
    assertThat(status).as("%s: %s", name, errors.toString(UTF_8)).isZero();
    if (sample.contains("void main(")) {
      Matcher inPackage = PACKAGE.matcher(sample);
      String className = (inPackage.find() ? inPackage.group(1) + "." : "") + type.group(1);
      URL[] path = {folder.toUri().toURL()};
      try (var loader = new URLClassLoader(path, DocumentationTest.class.getClassLoader())) {
        run(loader.loadClass(className).getMethod("main", String[].class));
      }
    }
  }

  /** Runs a main method and returns what it prints. */
  private static String run(Method main) throws ReflectiveOperationException {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      main.setAccessible(true);
      main.invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8);
  }

  private static List<Path> find(String pattern) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT)) {
      return files
          .filter(file -> ROOT.relativize(file).toString().replace('\\', '/').matches(pattern))
          .sorted()
          .toList();
    }
  }

  private static String unindented(String code) {
    return code.strip().lines().map(String::strip).collect(Collectors.joining("\n", "\n", "\n"));
  }
}
