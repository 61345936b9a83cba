package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.cluster.tls.Credentials;

class CertsCommandTest {
  @TempDir Path keys;

  private final StringWriter err = new StringWriter();

  private int certs(String... options) {
    String[] args =
        Stream.concat(Stream.of("certs", keys.toString()), Stream.of(options))
            .toArray(String[]::new);
    return Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err), args);
  }

  @Test
  void replacesKeysOnlyWhenForced() throws IOException {
    Files.writeString(keys.resolve("token"), "old");

    assertThat(certs()).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains("token exists", "--force");
    assertThat(Credentials.token(keys)).isEqualTo("old");
    assertThat(keys.resolve("node.key")).doesNotExist();

    assertThat(certs("--force")).isZero();
    assertThat(Credentials.token(keys)).matches("[0-9a-f]{64}");
  }

  @Test
  void refusesAHostThatIsNoName() {
    assertThat(certs("--host", "two words")).isEqualTo(2);
    assertThat(err.toString()).contains("\"two words\" is not a host name");
    assertThat(keys).isEmptyDirectory();
  }
}
