package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The timeline of a user's firmware, opened from a file in a real browser. */
class TimelineIT {

  /** Both sensors send to the station, the second while the first is still on the air. */
  private static final String FIRMWARE =
      """
      import json, sys
      for line in sys.stdin:
          event, commands = json.loads(line), []
          if event["event"] == "boot" and event["address"] > 0:
              commands = [{"do": "timer", "timer": 0, "afterMicros": 5000 + 400 * event["address"]}]
          if event["event"] == "timer":
              commands = [{"do": "log", "text": "</script><img src=x>"},
                          {"do": "send", "to": 0, "payload": b"<img src=x>".hex(), "access": "assess", "retries": 0}]
          print(json.dumps(commands), flush=True)
      """;

  @Test
  void aHiddenTerminalIsExplainedAndAllTextStaysText(@TempDir Path folder) throws IOException {
    Browser.assumeInstalled();
    Path layout =
        Files.writeString(folder.resolve("site.csv"), "id,x,y\n<script>,-10,0\neast,10,0\n");
    Path firmware = Files.writeString(folder.resolve("node.py"), FIRMWARE);
    Path page = folder.resolve("air.html");
    Launcher.here(
            "run",
            "-q",
            "--layout=" + layout,
            "--base=0,0",
            "--range=12",
            "--for=100ms",
            "--firmware-command=python3 " + firmware,
            "--timeline=" + page)
        .succeeded();

    try (Browser browser = Browser.open()) {
      browser.driver().get(page.toUri().toString());
      browser.awaitText("summary", "2 frames among 3 nodes");
      browser.awaitText("near", "<script> logs: </script><img src=x>");

      browser.find("collision").click();
      browser.awaitText("details", "Frame 1: DATA from <script> to station");
      assertThat(browser.find("details").getText())
          .contains(
              "11 bytes: \"<img src=x>\"",
              "collided. It overlapped frame 2 from east for 0.496 ms",
              "east cannot hear <script>",
              "a hidden terminal");
      assertThat(colourAtCursor(browser, 0))
          .as("the station's strip")
          .isEqualTo(colour(browser, "dead"));
      assertThat(colourAtCursor(browser, 1))
          .as("the sender's strip")
          .isEqualTo(colour(browser, "accent"));

      new Actions(browser.driver()).sendKeys(Keys.ARROW_RIGHT).perform();
      browser.awaitText("details", "Frame 2: DATA from east");
      WebElement strips = browser.find("strips");
      new Actions(browser.driver())
          .moveToElement(strips, 20 - strips.getSize().width / 2, 62 - strips.getSize().height / 2)
          .click()
          .perform();
      browser.awaitText("details", "DATA from east: collided");

      browser.find("find-node").sendKeys("<script>", Keys.ENTER);
      browser.awaitText("details", "<script>, address 1");
      browser.awaitText("near", "<script>'s radio: gave up a send");
      browser.find("play").click();
      browser.awaitText("near-title", "0.100000 s");

      assertThat(browser.driver().findElements(By.cssSelector("main img, main script"))).isEmpty();
      assertThat(browser.complaints()).isEmpty();
    }
  }

  /** Just beside the cursor, which is in the middle of the strips, and under any lettering. */
  private static String colourAtCursor(Browser browser, int strip) {
    String script =
        """
        const canvas = document.getElementById('strips');
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
        copy.drawImage(canvas, 0, 0);
        const pixel = copy.getImageData((canvas.width + 104) / 2 - 6, 72 + 36 * arguments[0], 1, 1).data;
        return '#' + [...pixel.slice(0, 3)].map((part) => part.toString(16).padStart(2, '0')).join('');
        """;
    return (String) browser.driver().executeScript(script, strip);
  }

  private static String colour(Browser browser, String name) {
    return (String)
        browser
            .driver()
            .executeScript(
                "return getComputedStyle(document.body).getPropertyValue(arguments[0]).trim()",
                "--" + name);
  }
}
