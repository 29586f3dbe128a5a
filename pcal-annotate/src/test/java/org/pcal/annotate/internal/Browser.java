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
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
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

  /** Puts the clock of the pages that follow in the test's hands. It moves only when told. */
  Browser withStoppedClock() {
    driver.executeCdpCommand(
        "Page.addScriptToEvaluateOnNewDocument",
        Map.of("source", "window.clock = 0; performance.now = () => window.clock;"));
    return this;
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

  /** Presses keys wherever the focus is, and reads what follows. */
  void press(CharSequence... keys) {
    type(keys);
    awaitPage();
  }

  /** Presses keys, and waits for nothing. */
  void type(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Presses the key at a place on the keyboard, which another layout gives another meaning. */
  void pressAt(String code, String key) {
    driver.executeCdpCommand(
        "Input.dispatchKeyEvent", Map.of("type", "keyDown", "code", code, "key", key));
    awaitPage();
  }

  /** Clicks the button that has a text, and reads what follows. */
  void click(String text) {
    new Actions(driver).moveToElement(button(text)).click().perform();
    awaitPage();
  }

  /** Clicks a button, and then the same spot once the next screen is there. */
  void clickTwice(String text, int milliseconds) {
    new Actions(driver).moveToElement(button(text)).click().perform();
    awaitSave(milliseconds);
    new Actions(driver).click().perform();
    awaitPage();
  }

  private WebElement button(String text) {
    return driver.findElement(By.xpath("//button[contains(., '" + text + "')]"));
  }

  byte[] screenshot() {
    return driver.getScreenshotAs(OutputType.BYTES);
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

  /** Waits for the server, and then for as long as someone needs to read its screen. */
  void awaitPage() {
    awaitSave(1000);
  }

  /** Waits for the server and any pictures, and then lets some time pass on the page. */
  void awaitSave(int milliseconds) {
    driver.executeAsyncScript(
        """
        const [time, done] = arguments;
        const ready = () => !document.body.matches('.saving') && [...document.images].every(each => each.complete);
        const look = () => ready() ? done(window.clock += time) : setTimeout(look, 5);
        look();
        """,
        milliseconds);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
