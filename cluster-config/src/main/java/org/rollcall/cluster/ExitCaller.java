package org.rollcall.cluster;

import java.util.Arrays;

/** Tells a shutdown hook who is ending the JVM. */
public final class ExitCaller {
  private ExitCaller() {}

  public static boolean is(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"));
  }

  private static boolean isAnActor() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(
            thread -> thread.getName().startsWith(ClusterNode.SYSTEM_NAME + "-") && is(thread));
  }

  /**
   * A shutdown hook that does nothing if the caller is an actor. That is a user's code at fault,
   * and the cluster must stay up to say so.
   */
  public static Thread hookUnlessActor(Runnable action, String name) {
    return new Thread(
        () -> {
          if (!isAnActor()) {
            action.run();
          }
        },
        name);
  }
}
