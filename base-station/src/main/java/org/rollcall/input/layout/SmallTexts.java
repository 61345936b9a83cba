package org.rollcall.input.layout;

import java.nio.file.Path;
import org.rollcall.error.BadInputException;

/** Reads a short file of settings whole, in any of the encodings that a layout may have. */
public final class SmallTexts {
  /** Room for the IDs of a million dead sensors. */
  private static final int MAX_CHARS = 1 << 25;

  private SmallTexts() {}

  public static String read(Path file) {
    var whole = new StringBuilder();
    char[] piece = new char[8192];
    try (Text text = Text.open(file, null)) {
      for (int length = 0; length >= 0; length = text.read(piece, 0, piece.length)) {
        if (whole.append(piece, 0, length).length() > MAX_CHARS) {
          throw new BadInputException(
              file + " is too long for a scenario; a layout goes after --layout");
        }
        text.startPiece(1);
      }
    }
    return whole.toString().replace("\r\n", "\n").replace('\r', '\n');
  }
}
