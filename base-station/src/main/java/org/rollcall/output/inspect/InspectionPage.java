package org.rollcall.output.inspect;

import gg.jte.generated.precompiled.JteinspectionGenerated;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.output.page.HtmlPage;

/** An inspection as one page with a map. It has no script and fetches nothing. */
public final class InspectionPage {
  private InspectionPage() {}

  public static String of(Inspection inspection, Deployment deployment) {
    return HtmlPage.render(out -> JteinspectionGenerated.render(out, null, inspection, deployment));
  }

  /** Whether a file is such a page, which can always be made again. */
  public static boolean isOne(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(512), StandardCharsets.ISO_8859_1)
          .contains("content=\"Rollcall inspection\"");
    }
  }
}
