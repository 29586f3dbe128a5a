package org.pcal.annotate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The machine's own Chromium. Both programs are named to Selenium, so it downloads neither. */
final class Browser implements AutoCloseable {
  private static final String MISSING =
      "chromium and chromedriver are not both on the PATH."
          + " On Debian: apt-get install chromium chromium-driver";

  /** It warns that it has no DevTools bindings for this Chromium. The tests use none. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;

  /** Skips the test if the programs are missing, or fails it under PCAL_REQUIRE_TOOLS. */
  Browser() {
    Optional<File> chromium = find("chromium");
    Optional<File> chromedriver = find("chromedriver");
    boolean found = chromium.isPresent() && chromedriver.isPresent();
    if (!System.getenv().getOrDefault("PCAL_REQUIRE_TOOLS", "").isEmpty()) {
      assertThat(found).as(MISSING).isTrue();
    }
    assumeTrue(found, MISSING);
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless=new",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.orElseThrow())
                .withTimeout(Duration.ofMinutes(2))
                .build(),
            options);
  }

  private static Optional<File> find(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(entry -> Path.of(entry, program))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }

  /** Opens the page on a screen of some width. */
  void open(URI address, int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 700, "deviceScaleFactor", 1, "mobile", false));
    driver.get(address.toString());
    awaitPage();
  }

  /** Presses keys wherever the focus is, and waits for what follows. */
  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
    awaitPage();
  }

  /** Returns the text of each element that a selector finds. */
  List<String> texts(String selector) {
    Object found =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
    return ((List<?>) found).stream().map(String.class::cast).toList();
  }

  String text(String selector) {
    return String.join(" ", texts(selector));
  }

  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  private void awaitPage() {
    driver.executeAsyncScript(
        """
        const done = arguments[0];
        const look = () => document.body.ariaBusy === 'false' ? done() : setTimeout(look, 5);
        look();
        """);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
