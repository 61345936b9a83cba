package org.rollcall.output.chart;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.FailureException;

/**
 * The font that comes with Rollcall, so that a chart needs neither a screen nor installed fonts.
 */
final class ChartFont {
  private static final String RESOURCE = "/com/formdev/flatlaf/fonts/roboto/Roboto-Regular.ttf";

  private static @Nullable Font loaded;

  private ChartFont() {}

  static synchronized Font load() {
    if (loaded == null) {
      System.getProperties().putIfAbsent("java.awt.headless", "true");
      try {
        loaded = readAnyhow();
      } catch (IOException | FontFormatException | LinkageError | InternalError problem) {
        throw new FailureException(
            "this Java cannot draw text, so there are no charts; install FreeType and HarfBuzz, or a Java that is not headless",
            problem);
      }
    }
    return loaded;
  }

  /** Java reads no font at all on a machine that has none, until it is told to expect none. */
  private static Font readAnyhow() throws IOException, FontFormatException {
    try {
      return read();
    } catch (IOException | RuntimeException | InternalError noFonts) {
      Path none = Files.createTempFile("rollcall-fonts", ".properties");
      try {
        Files.writeString(none, "version=1\nsequence.allfonts=default\n");
        System.setProperty("sun.awt.fontconfig", none.toString());
        return read();
      } finally {
        Files.delete(none);
      }
    }
  }

  private static Font read() throws IOException, FontFormatException {
    try (InputStream in = ChartFont.class.getResourceAsStream(RESOURCE)) {
      return Font.createFont(Font.TRUETYPE_FONT, in);
    }
  }
}
