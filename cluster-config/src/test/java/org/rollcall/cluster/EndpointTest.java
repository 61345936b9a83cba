package org.rollcall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.error.BadInputException;

class EndpointTest {
  @ParameterizedTest
  @CsvSource({
    "127.0.0.2:7355, 127.0.0.2, 7355, true",
    "localhost:0, localhost, 0, true",
    "[::1]:80, ::1, 80, true",
    "0.0.0.0:65535, 0.0.0.0, 65535, false",
    "[2001:db8::1]:1, 2001:db8::1, 1, false"
  })
  void readsWhatItPrints(String text, String host, int port, boolean loopback) {
    Endpoint endpoint = Endpoint.parse(text);
    assertThat(endpoint).isEqualTo(new Endpoint(host, port)).hasToString(text);
    assertThat(endpoint.isLoopback()).isEqualTo(loopback);
  }

  @ParameterizedTest
  @CsvSource({
    "station, expected HOST:PORT",
    ":7355, expected HOST:PORT",
    "::1:7355, [ADDRESS]:PORT",
    "station:65536, out of range",
    "my_station:7355, underscore",
    "a/b:7355, not a host name",
    "300.1.1.1:7355, not a host name"
  })
  void namesWhatIsWrong(String text, String cause) {
    assertThatThrownBy(() -> Endpoint.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
