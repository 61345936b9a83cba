package org.rollcall.mote;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.mote.chip.PayloadPrefix;
import org.rollcall.protocol.SeededRandom;

/** One life of one node: it calls the firmware for each event, and collects what that asks for. */
public final class MoteRuntime implements Mote {
  private static final long UNSET = Long.MAX_VALUE;

  /** A timer any later than this is never due, and adding to it could overflow. */
  private static final long LONGEST_TIMER_MICROS = 1L << 60;

  private static final int MAX_NAME_CHARACTERS = 100;

  /** Up to this size, sums and squares of metrics stay finite, as JSON needs them. */
  private static final double LARGEST_METRIC = 1e100;

  private final MoteModel model;
  private final int address;
  private final boolean relays;
  private final MoteClock clock;
  private final long randomSeed;

  /** By timer: when it is due, by the mote's own clock. It grows as timers come into use. */
  private long[] timers = {};

  private @Nullable Throwable thrown;

  /** Null until it boots. Its constructor may fail like any other part of it. */
  private @Nullable Firmware program;

  private long now;
  private long outputEmptyMicros;

  private long draws;
  private boolean sending;
  private boolean listening = true;
  private boolean overhearing;
  private long ignored = PayloadPrefix.NONE;
  private long orderedTimer = UNSET;
  private long wakeMicros = ChipOrders.NEVER;

  // What the present event has brought about.
  private boolean switched;
  private @Nullable DataFrame frame;
  private @Nullable List<MoteOutput> outputs;

  public MoteRuntime(MoteModel model, int address, boolean relays, long bootMicros) {
    this.model = model;

    this.address = address;
    this.relays = relays;
    this.clock =
        address == STATION || address > model.sensors()
            ? MoteClock.ofWiredNode()
            : MoteClock.of(model.seed(), address, model.clockTolerancePpm(), bootMicros);
    long own = SeededRandom.of(SeededRandom.stream(model.seed(), "firmware"), address);
    this.randomSeed = SeededRandom.of(own, bootMicros);
  }

  /** Gives the firmware an event at a time of the field. Null says that the last orders stand. */
  public @Nullable ChipOrders react(long fieldMicros, ChipEvent event) {
    boolean woken = event == ChipEvent.Signal.WAKE_UP && fieldMicros == wakeMicros;
    now = Math.max(now, woken ? orderedTimer : clock.shows(fieldMicros));
    try {
      dispatch(event);
    } catch (Exception | Error problem) {
      thrown = problem;
      output(new MoteOutput.Failure(FailureCause.of(problem, program)));
    }
    long earliest = UNSET;
    for (long due : timers) {
      earliest = Math.min(earliest, due);
    }
    if (earliest != orderedTimer) {
      orderedTimer = earliest;
      wakeMicros = earliest == UNSET ? ChipOrders.NEVER : clock.reaches(earliest);
    } else if (!switched && frame == null && outputs == null) {
      return null;
    }
    var orders =
        new ChipOrders(
            frame,
            wakeMicros,
            listening,
            overhearing,
            ignored,
            outputs == null ? List.of() : outputs);
    switched = false;
    frame = null;
    outputs = null;
    return orders;
  }

  /** The objects that every event reads, as they are now. */
  public List<?> footprint() {
    return program == null ? List.of() : List.of(this, clock, timers, program);
  }

  /** What the firmware last threw, of which a failure keeps only the words. */
  public @Nullable Throwable thrown() {
    return thrown;
  }

  /** Ends this life. */
  public void powerOff() {
    if (program instanceof ExternalFirmware external) {
      external.powerOff();
    }
  }

  /** Is called from another thread, many times a second, while an event takes long. */
  public void whileBusy() {
    if (program instanceof ExternalFirmware external) {
      external.whileWaiting();
    }
  }

  /** Adds to a cause what is known of the event that a thread is stuck in. */
  public String explain(String cause, Thread stuck) {
    String hint = program instanceof ExternalFirmware external ? "; " + external.silenceHint() : "";
    return FailureCause.at(cause + hint, stuck.getStackTrace(), program);
  }

  /** Frees a thread that is stuck in an event, as far as this JVM can. Its result is not used. */
  @SuppressWarnings({"deprecation", "removal"}) // Nothing else ends an endless loop.
  public void abort(Thread stuck) {
    if (program instanceof ExternalFirmware) {
      powerOff();
      return;
    }
    try {
      stuck.stop();
    } catch (UnsupportedOperationException | NoSuchMethodError fromJava20) {
      stuck.interrupt();
    }
  }

  private void dispatch(ChipEvent event) {
    if (program == null) {
      program = model.firmware().get();
    }
    Firmware firmware = program;
    if (event instanceof ChipEvent.Received received) {
      firmware.onFrame(this, received.frame());
    } else if (event instanceof ChipEvent.Sent sent) {
      sending = false;
      firmware.onSent(this, sent.result());
    } else if (event instanceof ChipEvent.Serial serial) {
      firmware.onSerial(this, serial.message());
    } else if (event instanceof ChipEvent.Wire wire) {
      firmware.onWire(this, wire.from(), wire.message().clone());
    } else if (event == ChipEvent.Signal.BOOT) {
      firmware.onBoot(this);
    } else {
      for (int timer = 0; timer < timers.length; timer++) {
        if (timers[timer] <= now) {
          timers[timer] = UNSET;
          firmware.onTimer(this, timer);
        }
      }
    }
  }

  @Override
  public int address() {
    return address;
  }

  @Override
  public int sensors() {
    return model.sensors();
  }

  @Override
  public int gateways() {
    return model.gateways();
  }

  @Override
  public boolean relays() {
    return relays;
  }

  @Override
  public Map<String, String> settings() {
    return model.settings();
  }

  @Override
  public long micros() {
    return now;
  }

  @Override
  public double clockTolerancePpm() {
    return model.clockTolerancePpm();
  }

  @Override
  public int sensitivityDbm() {
    return model.sensitivityDbm();
  }

  @Override
  public long startUpMicros() {
    return model.startUpMicros();
  }

  @Override
  public int seed() {
    return (int) (randomSeed >>> 33);
  }

  @Override
  public long random(long bound) {
    if (bound < 1) {
      throw refusal("a random number below %d; expected a bound of 1 or more", bound);
    }
    return (SeededRandom.of(randomSeed, draws++) >>> 1) % bound;
  }

  @Override
  public void send(int to, byte[] payload, SendOptions options) {
    if (sending) {
      throw refusal("a send before the last one had ended; the radio holds one frame");
    }
    if (to < BROADCAST || to > sensors() + gateways()) {
      throw refusal("a send to %d; expected an address from 0 to %d", to, sensors() + gateways());
    }
    if (payload.length > model.maxPayloadBytes()) {
      throw refusal(
          "a payload of %d bytes; a frame holds %d", payload.length, model.maxPayloadBytes());
    }
    sending = true;
    frame = new DataFrame(address, to, payload.clone(), Objects.requireNonNull(options));
  }

  @Override
  public void setTimer(int timer, long afterMicros) {
    if (afterMicros < 0) {
      throw refusal("a timer after %d microseconds; expected 0 or more", afterMicros);
    }
    cancelTimer(timer);
    timers[timer] = now + REACTION_MICROS + Math.min(afterMicros, LONGEST_TIMER_MICROS);
  }

  @Override
  public void cancelTimer(int timer) {
    if (timer < 0 || timer >= TIMERS) {
      throw refusal("timer %d; expected 0 to %d", timer, TIMERS - 1);
    }
    int inUse = timers.length;
    if (timer >= inUse) {
      timers = Arrays.copyOf(timers, timer + 1);
      Arrays.fill(timers, inUse, timer, UNSET);
    }
    timers[timer] = UNSET;
  }

  @Override
  public void radio(boolean on) {
    switched |= on != listening;
    listening = on;
  }

  @Override
  public void overhear(boolean on) {
    switched |= on != overhearing;
    overhearing = on;
  }

  @Override
  public void ignoreBroadcasts(byte[] prefix) {
    if (prefix.length > PayloadPrefix.MAX_BYTES) {
      throw refusal(
          "a prefix of %d bytes to ignore; expected at most %d",
          prefix.length, PayloadPrefix.MAX_BYTES);
    }
    long packed = PayloadPrefix.of(prefix);
    switched |= packed != ignored;
    ignored = packed;
  }

  @Override
  public void log(String text) {
    spend(text.length());
    output(new MoteOutput.Log(wellFormed(text)));
  }

  @Override
  public void metric(String name, double value) {
    if (name.isEmpty() || name.length() > MAX_NAME_CHARACTERS) {
      throw refusal(
          "a metric with a name of %d characters; expected 1 to %d",
          name.length(), MAX_NAME_CHARACTERS);
    }
    if (!(Math.abs(value) <= LARGEST_METRIC)) {
      throw refusal(
          "the value %s of the metric \"%s\"; expected a number from -1e100 to 1e100", value, name);
    }
    spend(name.length());
    output(new MoteOutput.Metric(wellFormed(name), value));
  }

  @Override
  public void alarm(int... sensors) {
    output(new MoteOutput.Alarm(true, alarmed(sensors)));
  }

  @Override
  public void clear(int... sensors) {
    output(new MoteOutput.Alarm(false, alarmed(sensors)));
  }

  @Override
  public void serial(byte[] message) {
    if (!isWired(address)) {
      throw refusal("a serial message; only the station is wired to a computer");
    }
    spend(0);
    output(new MoteOutput.Serial(message.clone()));
  }

  @Override
  public void wire(byte[] message) {
    if (!isWired(address)) {
      throw refusal("a message on the wire; only the station and the gateways have one");
    }
    spend(0);
    output(new MoteOutput.Wire(message.clone()));
  }

  private int[] alarmed(int[] sensors) {
    if (!isWired(address)) {
      throw refusal("an alarm; only the station raises and clears them");
    }
    for (int sensor : sensors) {
      if (sensor < 1 || sensor > sensors()) {
        throw refusal("an alarm for %d; expected an address from 1 to %d", sensor, sensors());
      }
    }
    spend(sensors.length);
    return sensors.clone();
  }

  private void spend(int characters) {
    long more = isWired(address) ? (long) OutputBudget.CHARACTERS_A_SENSOR * sensors() : 0;
    outputEmptyMicros =
        OutputBudget.spend(outputEmptyMicros, now, characters, OutputBudget.CHARACTERS + more);
  }

  /** As it would come from another JVM. Half of a surrogate pair could not be written to a file. */
  private static String wellFormed(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (Character.isSurrogate(text.charAt(at))) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
      }
    }
    return text;
  }

  private void output(MoteOutput output) {
    if (outputs == null) {
      outputs = new ArrayList<>(2);
    }
    outputs.add(output);
  }

  private static FirmwareRuleViolation refusal(String what, Object... values) {
    return new FirmwareRuleViolation("it asked for " + what, values);
  }
}
