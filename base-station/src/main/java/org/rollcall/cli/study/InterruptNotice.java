package org.rollcall.cli.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.console.TerminalProgress;

/** Says how to go on with a study, if the JVM is told to stop before this is closed. */
final class InterruptNotice {
  private final Thread hook;

  InterruptNotice(
      PrintWriter err, TerminalProgress progress, @Nullable Path out, BooleanSupplier saved) {
    hook =
        new Thread(
            () -> {
              progress.close();
              err.println(text(out, saved.getAsBoolean()));
              err.flush();
            },
            "say-how-to-resume");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  static String text(@Nullable Path out, boolean saved) {
    if (out == null) {
      return "Stopped, and nothing was saved. A study with --out DIR can be finished later, by: rollcall compare --resume --out DIR";
    } else if (!saved) {
      return "Stopped before the first run, so there is nothing to resume. Repeat the command.";
    }
    String folder = out.toString();
    return "Stopped. To finish the study: rollcall compare --resume --out "
        + (folder.matches("[\\w./-]+") ? folder : "'" + folder.replace("'", "'\\''") + "'");
  }

  void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      // The notice is being printed.
    }
  }
}
