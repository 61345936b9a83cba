package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.support.ui.Select;

/** The dashboard in a real browser, behind TLS and a token. */
class DashboardIT {
  private static final String MARKUP = "<img/src=x>";

  @TempDir private static Path folder;
  private static Running station;
  private static Browser browser;

  /** A row of sensors, one of them in the very middle of the map, with the station below it. */
  @BeforeAll
  static void openDashboard() throws IOException {
    Browser.assumeInstalled();
    Files.writeString(
        folder.resolve("site.csv"),
        "id,x,y\na,-10,0\nmiddle,0,0\nb,10,0\n" + MARKUP + ",10,10\nc,-10,-10\nd,10,-10\n");
    Launcher rollcall = Launcher.checkout().in(folder).withEnvironment("ROLLCALL_HOME", folder);
    rollcall.run("certs", "keys").succeeded();
    station =
        rollcall.start(
            "station --layout site.csv --base 0,-10 --range 11 --bind 127.0.0.1:0 --http 127.0.0.1:0 --tls keys"
                .split(" "));
    browser = Browser.open();
    browser.driver().get(station.awaitLine("Dashboard: (.*)").group(1));
    browser
        .find("token")
        .sendKeys(Files.readString(folder.resolve("keys/token")).strip(), Keys.ENTER);
    browser.awaitText("census", "6 sensors");
    assertThat(browser.complaints()).allMatch(line -> line.contains("401"));
  }

  @AfterAll
  static void closeAll() {
    Optional.ofNullable(browser).ifPresent(Browser::close);
    Optional.ofNullable(station).ifPresent(Running::close);
  }

  @AfterEach
  void reviveAll() {
    browser.find("revive-all").click();
    browser.awaitText("census", "0 dead");
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void aSensorKilledByAClickIsFound() {
    browser.find("zoom-fit").click();
    browser.find("map").click();
    browser.awaitText("card-id", "Sensor middle");
    browser.find("card-action").click();
    browser.awaitText("card-action", "Revive");

    browser.find("run").click();

    browser.awaitText("verdict", "Likely dead: middle.");
    browser.awaitText("card-facts", "dead, found");
    browser.awaitText("log", "found middle");
  }

  @Test
  void theKeyboardKillsAndStepsAndAnIdStaysText() {
    new Select(browser.find("algorithm")).selectByVisibleText("heartbeat");
    browser.find("find-id").sendKeys(MARKUP, Keys.ENTER);
    browser.awaitText("card-id", MARKUP);
    press("k");
    browser.awaitText("census", "1 dead");

    press("s");
    browser.awaitText("log", "round 1 search: sensor");
    browser.awaitText("state", "paused");
    press("r");

    browser.awaitText("verdict", "Likely dead: " + MARKUP);
    assertThat(browser.driver().findElements(By.cssSelector("main img"))).isEmpty();
  }

  private static void press(String key) {
    new Actions(browser.driver()).sendKeys(key).perform();
  }
}
