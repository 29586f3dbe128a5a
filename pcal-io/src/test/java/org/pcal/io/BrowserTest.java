package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lays out each page in Chromium, on a phone and on a desk, where that browser is on the PATH. */
class BrowserTest {
  @TempDir Path folder;

  @Test
  void pagesFitDrawTheirPlotsAndKeepTextAsText() throws Exception {
    Optional<Path> chromium = findChromium();
    if (System.getenv().getOrDefault("PCAL_REQUIRE_TOOLS", "").isEmpty()) {
      assumeTrue(chromium.isPresent(), "Chromium is not on the PATH");
    }
    assertThat(chromium).as("Chromium on the PATH").isPresent();
    Report.of(Reports.ESTIMATE)
        .withSpending(Sample.ANSWERED.status())
        .withWarnings(List.of(Sample.MARKUP))
        .writeHtml(folder.resolve("estimate.html"));
    Report.of(Reports.ADVICE).writeHtml(folder.resolve("advice.html"));
    Report.of(Reports.BACKTEST).writeHtml(folder.resolve("backtest.html"));
    Reports.RANKED.writeHtml(folder.resolve("ranks.html"));
    Reports.classifier(3).writeHtml(folder.resolve("classifier.html"));
    Path inspector = folder.resolve("inspector.html");
    try (InputStream in = BrowserTest.class.getResourceAsStream("inspector.html")) {
      Files.copy(in, inspector);
    }

    String page = render(chromium.get(), inspector);

    for (String name : List.of("estimate", "advice", "backtest", "ranks", "classifier")) {
      for (int width : List.of(360, 390, 1280)) {
        assertThat(page)
            .contains(
                "%s at %s: overflow 0, cut tables 0, touching cells 0, empty plots 0, foreign elements 0, name shown true"
                    .formatted(name, width));
      }
    }
  }

  private static Optional<Path> findChromium() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(entry -> Path.of(entry, "chromium"))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private String render(Path chromium, Path page) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Path result = folder.resolve("result.txt");
    Path log = folder.resolve("log.txt");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(result.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("Chromium finished").isTrue();
      assertThat(browser.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      browser.destroyForcibly();
    }
    return Files.readString(result);
  }
}
