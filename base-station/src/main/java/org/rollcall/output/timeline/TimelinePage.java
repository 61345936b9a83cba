package org.rollcall.output.timeline;

import gg.jte.generated.precompiled.JtetimelineGenerated;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.rollcall.output.page.HtmlPage;
import org.rollcall.output.report.JsonOutput;

/** A timeline as one page, which holds its data and its script and fetches nothing. */
final class TimelinePage {

  /** Each imports only from those before it. */
  private static final List<String> MODULES =
      List.of("model", "words", "view", "canvas", "strips", "map", "panel", "controls");

  private TimelinePage() {}

  static String of(String headline, TimelineData data) {
    try {
      String script = script();
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
      String packed = packed(data);
      return HtmlPage.render(
          out ->
              JtetimelineGenerated.render(
                  out,
                  null,
                  headline,
                  data.leftOut(),
                  packed,
                  script,
                  Base64.getEncoder().encodeToString(hash)));
    } catch (IOException | NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** As Base64, no text of a user's can end the element that holds it. */
  private static String packed(TimelineData data) throws IOException {
    var text = new ByteArrayOutputStream();
    JsonOutput.MAPPER.writeValue(
        new GZIPOutputStream(Base64.getEncoder().wrap(text), 1 << 16), data);
    return text.toString(StandardCharsets.US_ASCII);
  }

  /** A page that is opened from a file cannot import, so the modules are joined into one. */
  private static String script() throws IOException {
    var script = new StringBuilder();
    for (String module : MODULES) {
      try (InputStream file = TimelinePage.class.getResourceAsStream(module + ".js")) {
        script.append(
            new String(Objects.requireNonNull(file).readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return script.toString().replace("\r", "").replaceAll("(?m)^(import .*\n|export )", "");
  }
}
