package org.pcal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.pcal.io.internal.text.Json;

/** One run of the command line. */
record Run(int code, String out, String err) {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  private static final Pattern FLAG = Pattern.compile("(?m)^  (?:-h, |    )(--[\\[\\]a-z-]+)");

  /**
   * Splits a line as a shell would. A slash that starts a word, or follows @, stands for a folder.
   */
  static String[] words(Path folder, String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group(1) != null ? word.group(1) : word.group())
        .map(
            word ->
                word.startsWith("/")
                    ? folder + word
                    : word.startsWith("@/") ? "@" + folder + word.substring(1) : word)
        .toArray(String[]::new);
  }

  static Run in(Path folder, String line) {
    return in(folder, Modules.EMPTY_MODULE, line);
  }

  static Run in(Path folder, Module overrides, String line) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(overrides, new PrintWriter(out), new PrintWriter(err), words(folder, line));
    return new Run(code, out.toString(), err.toString());
  }

  /** Starts a command in a Java of its own, with a heap of some megabytes. */
  static Process start(Path folder, int megabytes, String line) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xmx" + megabytes + "m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(words(folder, line)));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  static void assertSucceeds(Process process) throws IOException, InterruptedException {
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
  }

  Run succeeds() {
    assertThat(code).as(err).isZero();
    return this;
  }

  /** Asserts exit 2, no result, and one line of message that holds some words. */
  void isRefused(String... words) {
    assertThat(code).as(out + err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err)
        .hasLineCount(1)
        .startsWith("error: ")
        .contains(words)
        .doesNotContain("Exception");
  }

  /** Returns the value at a path of keys and positions in the JSON result. */
  Object at(Object... path) {
    try {
      // The study file's reader takes no nulls.
      Object value =
          Json.read(
              new ByteArrayInputStream(
                  succeeds().out.replace(": null", ": \"null\"").getBytes(UTF_8)));
      for (Object step : path) {
        value =
            step instanceof Integer position
                ? ((List<?>) value).get(position)
                : ((Map<?, ?>) value).get(step);
      }
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the flags that a help lists. */
  List<String> flags() {
    return FLAG.matcher(succeeds().out).results().map(flag -> flag.group(1)).toList();
  }

  double number(Object... path) {
    return ((Number) at(path)).doubleValue();
  }

  /** Returns a figure of an estimate's first coefficient. */
  double first(String figure) {
    return number("coefficients", 0, figure);
  }
}
