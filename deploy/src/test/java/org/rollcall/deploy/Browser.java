package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.ExpectedConditions;
import org.openqa.selenium.support.ui.WebDriverWait;

/**
 * Headless Chromium, kept off the network. Selenium is told where both programs are, so its own
 * downloader, which also sends statistics, never runs.
 */
record Browser(ChromeDriver driver) implements AutoCloseable {
  /** Only there to turn a hang into a failure. */
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  /** Skips the test where there is no browser, but fails it in CI. */
  static void assumeInstalled() {
    boolean installed = chromium().isPresent() && onPath("chromedriver").isPresent();
    String reason = "chromium and chromedriver must be on the PATH";
    if (System.getenv("CI") != null) {
      assertThat(installed).as(reason).isTrue();
    }
    assumeTrue(installed, reason);
  }

  static Browser open() {
    assumeInstalled();
    var options = new ChromeOptions().setBinary(chromium().orElseThrow());
    options.setAcceptInsecureCerts(true);
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--no-proxy-server",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-extensions",
        "--disable-breakpad",
        "--renderer-process-limit=1",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.*",
        "--window-size=1400,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium does not start as root without it.
    }
    var service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(onPath("chromedriver").orElseThrow())
            .build();
    return new Browser(new ChromeDriver(service, options));
  }

  /** Waits until an element can be used. */
  WebElement find(String id) {
    return patiently().until(ExpectedConditions.elementToBeClickable(By.id(id)));
  }

  void awaitText(String id, String text) {
    patiently().until(ExpectedConditions.textToBePresentInElementLocated(By.id(id), text));
  }

  /** Uncaught errors, refused requests and breaches of the content policy. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }

  private WebDriverWait patiently() {
    return new WebDriverWait(driver, PATIENCE, Duration.ofMillis(200));
  }

  private static Optional<File> chromium() {
    return onPath("chromium").or(() -> onPath("chromium-browser"));
  }

  private static Optional<File> onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst();
  }
}
