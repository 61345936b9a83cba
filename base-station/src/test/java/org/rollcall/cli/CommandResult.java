package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.rollcall.cli.console.ExitStatus;

/** A command line that was run in this JVM. */
record CommandResult(int status, String out, String err) {
  /** Runs words that are separated by spaces. */
  static CommandResult of(String line) {
    return ofWords(line.split(" "));
  }

  static CommandResult ofWords(String... words) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new CommandResult(status, out.toString(), err.toString());
  }

  /** What a command that succeeded printed. */
  JsonNode json() throws IOException {
    assertThat(status).as(err).isZero();
    return new ObjectMapper().readTree(out);
  }

  void assertRefused(String cause) {
    assertThat(status).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(err).hasLineCount(1).contains(cause);
    assertThat(out).isEmpty();
  }
}
