package org.rollcall.cluster;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.error.BadInputException;

class NodeSettingsTest {
  private static final Endpoint EVERYWHERE = Endpoint.parse("0.0.0.0:7355");
  private static final Endpoint LOOPBACK = Endpoint.parse("127.0.0.1:7355");
  private static final Endpoint OUTSIDE = Endpoint.parse("192.0.2.1:7355");

  @Test
  void anyAddressBeyondLoopbackNeedsTlsOrLeave() {
    assertThatThrownBy(() -> new NodeSettings(EVERYWHERE, LOOPBACK, null, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("0.0.0.0:7355", "rollcall certs", "--insecure");
    assertThatThrownBy(() -> new NodeSettings(LOOPBACK, OUTSIDE, null, false))
        .hasMessageContaining("192.0.2.1:7355 is not a loopback address");
    assertThatThrownBy(() -> NodeSettings.requireJoinable(OUTSIDE, false))
        .hasMessageContaining("192.0.2.1:7355 is not a loopback address");

    assertThatNoException().isThrownBy(() -> new NodeSettings(EVERYWHERE, OUTSIDE, null, true));
    assertThatNoException()
        .isThrownBy(() -> new NodeSettings(EVERYWHERE, OUTSIDE, Path.of("keys"), false));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.0.0.0:7355", "[::]:7355"})
  void aWildcardCannotBeAdvertisedOrJoined(String text) {
    var wildcard = Endpoint.parse(text);
    assertThatThrownBy(() -> new NodeSettings(wildcard, wildcard, null, true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("advertise the name or address");
    assertThatThrownBy(() -> NodeSettings.requireJoinable(wildcard, true))
        .hasMessageContaining("is only for --bind");
  }
}
