package org.rollcall.input.deployment;

import java.util.Locale;
import org.rollcall.error.BadInputException;

/** Refuses a field that cannot fit, before minutes are spent on finding that out. */
public final class HeapCheck {
  /** Positions, links and the flood's arrays at mean degree 12, which every JVM holds. */
  private static final long FIELD_BYTES_PER_SENSOR = 200;

  private static final long ACTOR_BYTES = 900;

  /** The collector needs room beside what is live. */
  private static final double HEADROOM = 1.3;

  private HeapCheck() {}

  static void requireRoomForField(int sensors) {
    require(sensors, FIELD_BYTES_PER_SENSOR, "");
  }

  /** Workers on this machine get this JVM's heap limit. */
  public static void requireRoomForActors(int sensors, int workers) {
    require(
        sensors,
        FIELD_BYTES_PER_SENSOR + ACTOR_BYTES / Math.max(1, workers),
        ", or use more --workers");
  }

  private static void require(int sensors, long bytesPerSensor, String otherWay) {
    long limit = Runtime.getRuntime().maxMemory();
    double needed = HEADROOM * sensors * bytesPerSensor;
    if (needed > limit) {
      double toRunAlone = 1.5 * HEADROOM * sensors * (FIELD_BYTES_PER_SENSOR + ACTOR_BYTES);
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%,d sensors do not fit a heap of %,d MB; set JAVA_OPTS=-Xmx%dg%s",
              sensors,
              limit >> 20,
              (long) Math.ceil(toRunAlone / (1 << 30)),
              otherWay));
    }
  }
}
