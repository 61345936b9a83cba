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
  private static RunningProcess station;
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
    Optional.ofNullable(station).ifPresent(RunningProcess::close);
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

  @Test
  void sensorsCanBeColouredByWhatTheySpent() {
    browser.find("run").click();
    browser.awaitText("state", "confirmed");
    var shade = new Select(browser.find("shade"));

    shade.selectByVisibleText("energy");
    browser.awaitText("shade-most", "mJ");
    shade.selectByVisibleText("state");
  }

  @Test
  void shadowedIsTheStationsWordAndNotTheTruths() {

    assertThat(browser.find("legend").getText())
        .contains("Alive but cut off")
        .doesNotContainIgnoringCase("shadowed");
  }

  @Test
  void aDeadAreaStandsOutAmongFiftyThousandSensorsOfWhichATenthAreDead() {
    assertThat(share("dead", 0, "110, 410, 40, 40")).isGreaterThan(0.8);
    assertThat(share("dead", 0, "350, 100, 100, 100")).isBetween(0.02, 0.4);
  }

  @Test
  void theStationWaitsAtTheEdgeWhenTheMapIsPannedAway() {
    assertThat(share("ink", 0, "572, 296, 8, 8")).isZero();
    assertThat(share("ink", 1000, "572, 296, 8, 8")).isGreaterThan(0.8);
  }

  /**
   * Has the page's painter draw a large field, and gives the share of a rectangle that is near a
   * colour.
   */
  private static double share(String colour, int panPixels, String rectangle) {
    String script =
        """
        const [colour, pan, done] = arguments;
        Promise.all([import('/painter.js'), import('/theme.js')]).then(([{ Painter }, { colours }]) => {
          const size = 50001;
          const random = d3.randomLcg(1);
          const place = () => Float32Array.from({ length: size }, (unused, node) => node && 560 * random() - 280);
          const [x, y] = [place(), place()];
          const deadAndFound = (node) => Math.hypot(x[node] + 170, y[node] + 130) < 35 || random() < 0.1;
          const flags = Uint8Array.from(x, (unused, node) => (deadAndFound(node) ? 5 : 0));
          const field = { size, x, y, flags, parent: new Int32Array(size).fill(-1), load: new Int32Array(size), isDead: (node) => flags[node] & 1 };
          const canvas = Object.assign(document.createElement('canvas'), { width: 600, height: 600 });
          const view = { width: 600, height: 600, ratio: 1, scale: 1, left: 300 + pan, top: 300, spacing: 2.5, panels: [] };
          new Painter(canvas, field).paint(view, null);
          const { data } = canvas.getContext('2d').getImageData(%s);
          const { r, g, b } = d3.rgb(colours[colour]);
          done(d3.mean(d3.range(0, data.length, 4), (at) => Math.hypot(data[at] - r, data[at + 1] - g, data[at + 2] - b) < 60));
        });
        """
            .formatted(rectangle);
    return ((Number) browser.driver().executeAsyncScript(script, colour, panPixels)).doubleValue();
  }

  private static void press(String key) {
    new Actions(browser.driver()).sendKeys(key).perform();
  }
}
