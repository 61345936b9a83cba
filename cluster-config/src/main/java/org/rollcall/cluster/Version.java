package org.rollcall.cluster;

import com.typesafe.config.ConfigFactory;

/** The version of Rollcall. All nodes of a cluster must have the same one. */
public final class Version {
  private Version() {}

  /** The version that the build wrote into this jar, such as {@code 1.2.0}. */
  public static String current() {
    return ConfigFactory.parseResources(Version.class, "version.properties").getString("version");
  }
}
