package org.rollcall.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.firmware.Firmware;
import org.rollcall.firmware.Frame;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendResult;
import org.rollcall.firmware.TestNode;
import org.rollcall.mote.MoteModel;
import org.rollcall.mote.MoteRuntime;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.DataFrame;
import org.rollcall.mote.chip.MoteOutput;
import org.rollcall.mote.chip.PayloadPrefix;
import org.rollcall.radio.csma.MacFrame;
import org.rollcall.radio.csma.PacketRadio;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;

/** A mote's runtime with a chip that does only what a test tells it. */
public final class StandaloneNode implements TestNode {
  private static final ChipOrders AT_BOOT =
      new ChipOrders(null, ChipOrders.NEVER, true, false, PayloadPrefix.NONE, List.of());

  private final Map<String, String> settings = new TreeMap<>();
  private final Map<String, Double> metrics = new TreeMap<>();
  private final List<String> log = new ArrayList<>();
  private final Set<Integer> alarms = new TreeSet<>();
  private final List<byte[]> serial = new ArrayList<>();
  private int sensors = 100;
  private long seed = 1;
  private boolean relays = true;

  private @Nullable MoteRuntime runtime;
  private @Nullable Outgoing outgoing;
  private ChipOrders orders = AT_BOOT;
  private long now;

  @Override
  public TestNode set(String key, String value) {
    settings.put(key, value);
    return this;
  }

  @Override
  public TestNode sensors(int count) {
    sensors = count;
    return this;
  }

  @Override
  public TestNode seed(long runSeed) {
    seed = runSeed;
    return this;
  }

  @Override
  public TestNode relays(boolean mayRelay) {
    relays = mayRelay;
    return this;
  }

  @Override
  public TestNode boot(Firmware firmware, int address) {
    BadInputException.requireWithin("the address", address, Mote.STATION, sensors);
    var model =
        new MoteModel(
            () -> firmware,
            Collections.unmodifiableMap(new TreeMap<>(settings)),
            seed,
            sensors,
            0,
            MacFrame.maxPayload(sensors),
            0,
            PacketRadio.sensitivityDbm(Scenario.EMPTY),
            Scenario.EMPTY.value(Settings.START_UP_TIME));
    runtime = new MoteRuntime(model, address, relays, now);
    outgoing = null;
    orders = AT_BOOT;
    tell(ChipEvent.Signal.BOOT);
    return this;
  }

  @Override
  public void advance(long micros) {
    if (micros < 0 || micros >= ChipOrders.NEVER - now) {
      throw new IllegalArgumentException("the clock cannot advance by " + micros + " microseconds");
    }
    long end = now + micros;
    while (orders.wakeMicros() <= end) {
      now = orders.wakeMicros();
      tell(ChipEvent.Signal.WAKE_UP);
    }
    now = end;
  }

  @Override
  public boolean receive(Frame frame) {
    boolean wanted =
        frame.to() == Mote.BROADCAST || frame.to() == booted().address() || orders.overhearing();
    if (!wanted
        || !orders.listening()
        || PayloadPrefix.drops(orders.ignored(), frame.to(), frame.payload())) {
      return false;
    }
    tell(new ChipEvent.Received(frame));
    return true;
  }

  @Override
  public Optional<Outgoing> outgoing() {
    return Optional.ofNullable(outgoing);
  }

  @Override
  public Outgoing finishSend(SendResult result) {
    Outgoing sent =
        outgoing().orElseThrow(() -> new IllegalStateException("the radio holds no frame"));
    outgoing = null;
    tell(new ChipEvent.Sent(result));
    return sent;
  }

  @Override
  public void serial(byte[] message) {
    if (booted().address() != Mote.STATION) {
      throw new IllegalStateException("only the station is wired to a computer");
    }
    tell(new ChipEvent.Serial(message.clone()));
  }

  @Override
  public boolean listening() {
    return orders.listening();
  }

  @Override
  public Map<String, Double> metrics() {
    return new TreeMap<>(metrics);
  }

  @Override
  public List<String> log() {
    return List.copyOf(log);
  }

  @Override
  public Set<Integer> alarms() {
    return new TreeSet<>(alarms);
  }

  @Override
  public List<byte[]> serialOutput() {
    return List.copyOf(serial);
  }

  private MoteRuntime booted() {
    if (runtime == null) {
      throw new IllegalStateException("the node has no power; call boot first");
    }
    return runtime;
  }

  private void tell(ChipEvent event) {
    ChipOrders given = booted().react(now, event);
    if (given == null) {
      return;
    }
    orders = given;
    DataFrame frame = given.send();
    if (frame != null) {
      outgoing = new Outgoing(frame.destination(), frame.payload(), frame.options());
    }
    given.outputs().forEach(this::keep);
  }

  private void keep(MoteOutput output) {
    if (output instanceof MoteOutput.Log line) {
      log.add(line.text());
    } else if (output instanceof MoteOutput.Metric metric) {
      metrics.put(metric.name(), metric.value());
    } else if (output instanceof MoteOutput.Alarm alarm) {
      Arrays.stream(alarm.sensors()).forEach(alarm.raised() ? alarms::add : alarms::remove);
    } else if (output instanceof MoteOutput.Serial written) {
      serial.add(written.message());
    } else if (output instanceof MoteOutput.Failure failure) {
      Throwable thrown = booted().thrown();
      throw thrown instanceof RuntimeException same
          ? same
          : new IllegalStateException(failure.cause(), thrown);
    }
  }
}
