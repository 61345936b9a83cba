package org.rollcall.external;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.mote.FirmwareRuleViolation;
import org.rollcall.mote.OutputBudget;

/**
 * The pipes of one node's process. Standard error is read once the answer has come, so whatever was
 * written before an answer is logged with that event, in every run.
 */
final class NodeProcess {
  private static final int MAX_ANSWER_BYTES = 1_000_000;
  private static final int MAX_ERROR_BYTES = 4 * OutputBudget.CHARACTERS;
  private static final int LAST_WORDS_CHARACTERS = 300;

  /** A process that has closed its output is given this long to show its exit status. */
  private static final long EXIT_SECONDS = 2;

  private final Process process;
  private final InputStream answers;
  private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
  private boolean askedBefore;

  NodeProcess(Process process) {
    this.process = process;
    this.answers = process.getInputStream();
  }

  /** Blocks until the process has answered or ended, and logs its standard error. */
  String ask(String event, Consumer<String> log) {
    String answer = exchange(event);
    if (answer == null) {
      awaitExit();
    }
    collectErrors();
    String lastWords = answer == null ? lastWords() : "";
    takeErrors(answer == null).lines().forEach(log);
    if (answer != null) {
      return answer;
    }
    throw process.isAlive()
        ? new FirmwareRuleViolation("its process closed its standard input or output%s", lastWords)
        : new FirmwareRuleViolation(
            "its process ended with status %d%s", process.exitValue(), lastWords);
  }

  /** Empties the pipe of standard error, on which the process might otherwise block. */
  synchronized void collectErrors() {
    try {
      InputStream pipe = process.getErrorStream();
      errors.write(pipe.readNBytes(pipe.available()));
    } catch (IOException closed) {
      return;
    }
    if (errors.size() > MAX_ERROR_BYTES) {
      process.toHandle().destroyForcibly();
    }
  }

  /** The end of what it has written to standard error since its last answer, to follow a cause. */
  synchronized String lastWords() {
    String text = errors.toString(StandardCharsets.UTF_8).strip().replaceAll("\\s+", " ");
    int excess = text.length() - LAST_WORDS_CHARACTERS;
    return text.isEmpty()
        ? ""
        : "; it wrote: " + (excess > 0 ? "..." + text.substring(excess) : text);
  }

  void kill() {
    process.toHandle().destroyForcibly();
    awaitExit();
  }

  /** Gives null if the process is gone. */
  private @Nullable String exchange(String event) {
    try {
      if (askedBefore) {
        requireSilence();
      }
      askedBefore = true;
      OutputStream events = process.getOutputStream();
      events.write((event + "\n").getBytes(StandardCharsets.UTF_8));
      events.flush();
      String answer = readLine();
      // A stray line is more likely to come before the answer than after it, and is then quoted.
      if (answer != null && answer.startsWith("[")) {
        requireSilence();
      }
      return answer;
    } catch (IOException gone) {
      return null;
    }
  }

  private void requireSilence() throws IOException {
    if (answers.available() > 0) {
      byte[] more = answers.readNBytes(answers.available());
      throw new FirmwareRuleViolation(
          "it answered one event with more than one line, going on with \"%s\"",
          MoteCommand.excerpt(new String(more, StandardCharsets.UTF_8).strip()));
    }
  }

  private @Nullable String readLine() throws IOException {
    var line = new ByteArrayOutputStream();
    for (int next = answers.read(); next != '\n'; next = answers.read()) {
      if (next < 0) {
        return null;
      }
      if (line.size() == MAX_ANSWER_BYTES) {
        throw new FirmwareRuleViolation(
            "it flooded its output; an answer is one line of at most %,d bytes", MAX_ANSWER_BYTES);
      }
      line.write(next);
    }
    return line.toString(StandardCharsets.UTF_8);
  }

  /** An unfinished line is kept for later, unless there is no later. */
  private synchronized String takeErrors(boolean all) {
    if (errors.size() > MAX_ERROR_BYTES) {
      throw new FirmwareRuleViolation(
          "it flooded its standard error, with over %,d bytes at once", MAX_ERROR_BYTES);
    }
    byte[] bytes = errors.toByteArray();
    int end = bytes.length;
    while (!all && end > 0 && bytes[end - 1] != '\n') {
      end--;
    }
    errors.reset();
    errors.write(bytes, end, bytes.length - end);
    return new String(bytes, 0, end, StandardCharsets.UTF_8);
  }

  private void awaitExit() {
    FirmwareProcesses.await(process.onExit(), EXIT_SECONDS);
  }
}
