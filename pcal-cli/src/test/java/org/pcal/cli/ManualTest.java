package org.pcal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.inject.util.Modules;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Keeps the manual's commands, quoted results and links true. The commands in {@code sh} blocks run
 * in a folder with a space in its name, and a {@code text} block right after one must be lines of
 * what it prints. Commands that are slow, or need more than a checkout, are indented instead.
 */
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** These make the files that other pages read. */
  private static final List<Path> FIRST =
      List.of(ROOT.resolve("README.md"), ROOT.resolve("docs/study.md"));

  /** All their commands are slow. */
  private static final List<String> MEASURED =
      List.of("benchmarks.md", "paper.md", "ppi.md", "spark.md");

  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```)?");
  private static final Pattern COMMAND = Pattern.compile("(?ms)^[^\n]*<<'END'\n.*?^END$|^[^\n]+");
  private static final Pattern TABLED = Pattern.compile("(?m)\\| `(samples/\\S+ --.*)` \\|$");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  @TestFactory
  @DisabledOnOs(OS.WINDOWS)
  List<DynamicTest> everyCommandRunsAndPrintsWhatIsQuoted(@TempDir Path temporary)
      throws IOException {
    Path folder = Files.createDirectory(temporary.resolve("a checkout"));
    Path docs = Files.createDirectory(folder.resolve("docs"));
    Files.copy(ROOT.resolve("docs/samples.sh"), docs.resolve("samples.sh"), COPY_ATTRIBUTES);
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      String name = page.getFileName().toString();
      if (!MEASURED.contains(name)) {
        String text = Files.readString(page);
        for (MatchResult block : BLOCK.matcher(text).results().toList()) {
          tests.add(dynamicTest(name + ": " + block.group(1).strip(), () -> check(folder, block)));
        }
        for (MatchResult row : TABLED.matcher(text).results().toList()) {
          String command = "./pcal estimate " + row.group(1);
          tests.add(dynamicTest(name + ": " + command, () -> run(folder, command)));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      String prose = Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
      for (MatchResult link : LINK.matcher(prose).results().toList()) {
        Path file = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        String anchor = link.group(2);
        if (!Files.exists(file) || (anchor != null && !anchors(file).contains(anchor))) {
          broken.add(page.getFileName() + ": " + link.group().substring(1));
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  private static void check(Path folder, MatchResult block)
      throws IOException, InterruptedException {
    StringBuilder printed = new StringBuilder();
    for (MatchResult command :
        COMMAND.matcher(block.group(1).replace("\\\n", "")).results().toList()) {
      printed.append(run(folder, command.group().replaceFirst(" +# .*", "")));
    }
    if (block.group(2) != null) {
      assertThat(printed.toString().lines()).containsSubsequence(block.group(2).lines().toList());
    }
  }

  /** Runs {@code ./pcal} in this JVM and anything else in a shell, and returns what it prints. */
  private static String run(Path folder, String command) throws IOException, InterruptedException {
    if (command.equals("./check")) {
      return ""; // It runs this test.
    }
    if (command.startsWith("./pcal ")) {
      String[] sides = command.substring("./pcal".length()).split(" > (?=target/)", 2);
      String line = sides[0].replaceAll("(?<=[ @])(?=samples/|target/)", "/");
      if (line.startsWith(" annotate ")) {
        return serve(folder, line);
      }
      // A gate that is not met exits with 3, which a page shows by what follows the command.
      String[] gate = line.split(" \\|\\| echo ", 2);
      Run run = Run.in(folder, gate[0]);
      assertThat(run.code()).as(run.err()).isEqualTo(gate.length > 1 ? 3 : 0);
      String printed = run.out();
      if (sides.length > 1) {
        Files.writeString(folder.resolve(sides[1].strip()), printed);
      }
      return printed;
    }
    Process shell =
        new ProcessBuilder("sh", "-ec", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(shell.getInputStream().readAllBytes(), UTF_8);
    assertThat(shell.waitFor()).as("%s: %s", command, printed).isZero();
    return printed;
  }

  /** Runs a command that serves a page, and stops it as Ctrl+C would once it prints an address. */
  private static String serve(Path folder, String line) {
    Thread command = Thread.currentThread();
    StringWriter out =
        new StringWriter() {
          @Override
          public void flush() {
            if (toString().contains("http://127.0.0.1:")) {
              command.interrupt();
            }
          }
        };
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            Modules.EMPTY_MODULE,
            new PrintWriter(out),
            new PrintWriter(err),
            Run.words(folder, line));
    assertThat(Thread.interrupted()).as("%s exited with %d: %s", line, code, err).isTrue();
    assertThat(code).as(err.toString()).isZero();
    return out.toString();
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      Stream<Path> others =
          Stream.concat(
              docs.filter(file -> file.toString().endsWith(".md")).sorted(),
              Stream.of(ROOT.resolve("CONTRIBUTING.md")));
      return Stream.concat(FIRST.stream(), others).distinct().toList();
    }
  }

  /** Returns the headings as GitHub spells them in an address. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceAll("^#+ |[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'))
        .map(anchor -> anchor.toLowerCase(Locale.ROOT))
        .toList();
  }
}
