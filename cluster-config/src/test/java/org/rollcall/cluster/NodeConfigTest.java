package org.rollcall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.cluster.NodeSettings.loopback;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("sets a property that every node reads")
class NodeConfigTest {
  @Test
  void systemPropertiesOverrideEverything() {
    String port = "pekko.remote.artery.bind.port";
    System.setProperty(port, "7355");
    ConfigFactory.invalidateCaches();
    try {
      Config config = NodeConfig.clustered(loopback(), "worker", ConfigFactory.empty());
      assertThat(config.getInt(port)).isEqualTo(7355);
    } finally {
      System.clearProperty(port);
      ConfigFactory.invalidateCaches();
    }
  }
}
