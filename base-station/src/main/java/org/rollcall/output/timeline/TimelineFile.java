package org.rollcall.output.timeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;
import org.rollcall.output.saved.AtomicFile;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Writes a timeline when its run ends, even if a firmware has failed. */
public record TimelineFile(Path file, TimelineRecorder recorder) implements AutoCloseable {

  /** Refuses a file that could not be written, or without {@code replace} one that is there. */
  public static TimelineFile create(
      Path file, boolean replace, PreparedScenario prepared, TimelineScope scope) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(
          "--timeline: " + file + " is not a plain file; name one such as air.html");
    } else if (Files.exists(file) && !replace) {
      throw new BadInputException(
          "--timeline: " + file + " exists already; name another file, or replace it with --force");
    } else if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new BadInputException(
          "--timeline: cannot write " + file + ": its folder is missing or read-only");
    }
    return new TimelineFile(file, new TimelineRecorder(prepared, scope));
  }

  @Override
  public void close() {
    if (!recorder.hasBegun()) {
      return;
    }
    try {
      AtomicFile.write(file, recorder.page());
    } catch (IOException problem) {
      throw new FailureException(
          "cannot write " + file + ": " + FailureReason.of(problem), problem);
    }
    List<String> leftOut = recorder.leftOut();
    if (!leftOut.isEmpty()) {
      LoggerFactory.getLogger(TimelineFile.class)
          .atLevel(recorder.overflowed() ? Level.WARN : Level.INFO)
          .log("Left out of the timeline: {}", String.join(" ", leftOut));
    }
  }
}
