package org.rollcall.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;

/** What a process left behind: its exit status, standard output and standard error. */
record FinishedProcess(int status, String out, String err) {
  /** Fails the test, showing the output, unless the status is 0. */
  FinishedProcess succeeded() {
    assertThat(status).as("exit status, after:%n%s%s", out, err).isZero();
    return this;
  }

  JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException malformed) {
      throw new AssertionError("standard output is not JSON:\n" + out + err, malformed);
    }
  }
}
