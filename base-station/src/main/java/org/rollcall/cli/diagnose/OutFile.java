package org.rollcall.cli.diagnose;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rollcall.error.BadInputException;
import org.rollcall.output.saved.AtomicFile;

/** The one file that {@code --out} names. */
final class OutFile {
  private OutFile() {}

  static boolean isPage(Path file) {
    return file.toString().matches("(?is).*\\.html?");
  }

  /**
   * Refuses to replace a file, unless it is a page of this kind, which can always be made again.
   */
  static void requireFree(Path file, String kindOfPage) {
    try {
      if (Files.exists(file)
          && !(isPage(file) && start(file).contains("content=\"Rollcall " + kindOfPage + "\""))) {
        throw new BadInputException(
            "--out: " + file + " exists already; name another file, or replace it with --force");
      }
    } catch (IOException problem) {
      throw cannotWrite(file, problem);
    }
  }

  static void write(Path file, String text) {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      AtomicFile.write(file, text);
    } catch (IOException problem) {
      throw cannotWrite(file, problem);
    }
  }

  private static String start(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
    }
  }

  private static BadInputException cannotWrite(Path file, IOException problem) {
    return new BadInputException("--out: cannot write " + file + "; check its folder", problem);
  }
}
