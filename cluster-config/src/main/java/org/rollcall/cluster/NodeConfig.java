package org.rollcall.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import org.rollcall.cluster.tls.MutualTls;

/** Layers a node's configuration: -D properties, its settings, our files, then reference.conf. */
public final class NodeConfig {

  private NodeConfig() {}

  /** Has Pekko's defaults read on another core, so that a node which starts later finds them. */
  public static void readAhead() {
    var reader =
        new Thread(
            () -> {
              try {
                standalone();
              } catch (ConfigException badSetting) {
                // The node meets the same fault when it starts, and reports it.
              }
            },
            "read-ahead");
    reader.setDaemon(true);
    reader.start();
  }

  static Config standalone() {
    return ConfigFactory.load(resource("node.conf"));
  }

  /** The configuration of a cluster node, where {@code overrides} win over all but -D. */
  static Config clustered(NodeSettings settings, String role, Config overrides) {
    Endpoint bind = settings.bind();
    Endpoint advertised = settings.advertised();
    var values = new HashMap<String, Object>();
    values.put("rollcall.cluster.version", Version.current());
    values.put("pekko.cluster.roles", List.of(role));
    values.put("pekko.remote.artery.canonical.hostname", advertised.uriHost());
    values.put(
        "pekko.remote.artery.canonical.port",
        advertised.port() == 0 ? bind.port() : advertised.port());
    values.put("pekko.remote.artery.bind.hostname", bind.uriHost());
    values.put("pekko.remote.artery.bind.port", bind.port());
    Path tlsDirectory = settings.tlsDirectory();
    if (tlsDirectory != null) {
      values.put("pekko.remote.artery.transport", "tls-tcp");
      values.put(MutualTls.DIRECTORY_SETTING, tlsDirectory.toString());
    }
    return ConfigFactory.load(
        overrides
            .withFallback(ConfigFactory.parseMap(values))
            .withFallback(resource("cluster.conf"))
            .withFallback(resource("node.conf")));
  }

  static Config clusterDefaults() {
    return ConfigFactory.defaultOverrides().withFallback(resource("cluster.conf"));
  }

  static Duration joinTimeout(Config config) {
    return config.getDuration("rollcall.cluster.join-timeout");
  }

  private static Config resource(String name) {
    return ConfigFactory.parseResources(NodeConfig.class, name);
  }
}
