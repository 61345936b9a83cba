package org.rollcall.cluster;

import com.typesafe.config.ConfigFactory;
import java.lang.module.ModuleDescriptor;

/** The version of Rollcall. All nodes of a cluster must have the same one. */
public final class Version {
  private Version() {}

  /** The version that the build wrote into this jar, such as {@code 1.2.0}. */
  public static String current() {
    return ConfigFactory.parseResources(Version.class, "version.properties").getString("version");
  }

  /** Whether the text names a version before this one. */
  public static boolean isEarlier(String version) {
    try {
      return ModuleDescriptor.Version.parse(version)
              .compareTo(ModuleDescriptor.Version.parse(current()))
          < 0;
    } catch (IllegalArgumentException noVersion) {
      return false;
    }
  }
}
