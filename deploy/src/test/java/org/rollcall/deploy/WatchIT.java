package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The dashboard of a station that keeps watch, in a real browser. */
class WatchIT {

  @Test
  void anAlarmShowsWithItsNameAndAgeAndThenInTheHistory(@TempDir Path folder) throws IOException {
    Browser.assumeInstalled();
    Files.writeString(
        folder.resolve("map.json"),
        """
        [{"ieee": "01", "device_type": "Coordinator", "neighbors": [{"ieee": "<script>"}]},
         {"ieee": "<script>", "device_type": "Router", "name": "<img/src=x>"}]
        """);
    Launcher rollcall = Launcher.checkout().in(folder).withEnvironment("ROLLCALL_HOME", folder);
    try (RunningProcess station =
            rollcall.start("up --foreground --port 0 --links map.json --watch 0.3".split(" "));
        Browser browser = Browser.open()) {
      browser.driver().get(station.awaitLine("Dashboard: (.*)").group(1));
      browser.awaitText("alarm-count", "no alarm");
      browser.awaitText("next-check", "Next in 1 s");
      assertThat(browser.driver().findElement(By.id("found-chart")).isDisplayed()).isFalse();

      browser.find("find-id").sendKeys("<img/src=x>", Keys.ENTER);
      browser.find("card-action").click();
      browser.awaitText("alarms", "<img/src=x> (<script>)");
      assertThat(browser.find("alarms").getText()).containsPattern("for \\d+ s");
      browser.find("card-close").click();
      browser.find("alarms").findElement(By.tagName("button")).click();
      browser.awaitText("card-id", "Sensor <img/src=x> (<script>)");

      browser.find("revive-all").click();
      browser.awaitText("alarm-history", "<img/src=x> returned after");
      browser.driver().navigate().refresh();
      browser.awaitText("alarm-history", "<img/src=x> fell silent");
      assertThat(browser.driver().findElements(By.cssSelector("main img, main script"))).isEmpty();
      assertThat(browser.complaints()).isEmpty();
    }
  }
}
