package org.rollcall.output.timeline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.state.hardware.RadioState;

/** The states of one radio through time. A state that lasts no time is dropped. */
final class RadioStateStrip {

  static final List<String> NAMES =
      Stream.concat(Arrays.stream(RadioState.values()).map(Enum::name), Stream.of("DEAD")).toList();

  private static final int DEAD = NAMES.size() - 1;

  private final LongStream.Builder changes = LongStream.builder();
  private int written = -1;
  private long writtenAt;
  private int latest = DEAD;
  private long latestAt;

  RadioStateStrip(long fromMicros) {
    latestAt = fromMicros;
  }

  /** Null is no power. All that comes before the strip's start only decides how it starts. */
  void enter(long micros, @Nullable RadioState state) {
    if (micros > latestAt) {
      write();
      latestAt = micros;
    }
    latest = state == null ? DEAD : NAMES.indexOf(state.name());
  }

  long[] finish() {
    write();
    return changes.build().toArray();
  }

  private void write() {
    if (latest != written) {
      changes.add(latestAt - writtenAt).add(latest);
      written = latest;
      writtenAt = latestAt;
    }
  }
}
