package org.rollcall.worker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.mote.chip.ChipEvent;
import org.rollcall.mote.chip.ChipOrders;
import org.rollcall.mote.chip.MoteInput;
import org.rollcall.radio.csma.FrameCapture;
import org.rollcall.radio.csma.MoteObserver;
import org.rollcall.radio.csma.PacketRadio;
import org.rollcall.worker.region.ClusterTraffic;
import org.rollcall.worker.region.RegionAssignment;
import org.rollcall.worker.region.RegionPartition;
import org.rollcall.worker.window.Window;
import org.rollcall.worker.window.WindowAnswers;
import org.rollcall.worker.window.WindowCodec;

/**
 * Under the packet radio the channel runs in the station's JVM alone, and each of its windows is an
 * exchange with the JVMs whose motes it concerns.
 */
final class PacketStepRunner implements StepRunner {

  private final PacketRadio radio;
  private final RegionPartition regions;
  private final WorkerRoster workerRoster;
  private final ActorRef<Window> ownHost;
  private final Map<Integer, Window> awaited = new HashMap<>();

  /** For a member whose answers come in parts: how many of its inputs those so far cover. */
  private final Map<Integer, Integer> answeredBy = new HashMap<>();

  /** By node: the member that runs its actor. */
  private final int[] hostOf;

  private int[] owners = {};
  private List<MoteInput> inputs = List.of();
  private @Nullable ChipOrders[] orders = {};

  /** By input: the member that it went to. */
  private int[] sentTo = {};

  private long serial;

  PacketStepRunner(
      PacketRadio radio, int sensors, WorkerRoster workerRoster, ActorRef<Window> ownHost) {
    this.radio = radio;
    this.regions = RegionPartition.of(sensors);
    this.workerRoster = workerRoster;
    this.ownHost = ownHost;
    this.hostOf = new int[sensors + 1];
  }

  /** A step opens with a word to every JVM, which also shows that all are there. */
  @Override
  public void play(FieldStep step) {
    followAssignment();
    if (step.query() == null) {
      radio.beginActions(step.actions());
    } else {
      radio.beginRound(step.query());
    }
    serial++;
    inputs = List.of();
    for (int member : workerRoster.assignment().hosts().keySet()) {
      send(member, new Window(serial, List.of()));
    }
  }

  /** A lost worker's motes do not answer this window, and start anew with the next. */
  @Override
  public void playAgain() {
    followAssignment();
    awaited.keySet().retainAll(workerRoster.assignment().hosts().keySet());
    awaited.putIfAbsent(RegionAssignment.STATION, new Window(serial, List.of()));
    Map.copyOf(awaited).forEach(this::send);
  }

  @Override
  public Optional<Emulation.Result> take(StepCoordinator.Report report) {
    if (!(report instanceof StepCoordinator.Answered answered)) {
      return Optional.empty();
    }
    WindowAnswers answers = answered.answers();
    Window asked = awaited.get(answers.member());
    if (asked == null
        || answers.serial() != serial
        || answers.first() != answeredBy.getOrDefault(answers.member(), 0)) {
      return Optional.empty();
    }
    workerRoster.countActors(answers.member(), answers.actors());
    for (int slot = 0, taken = -answers.first(); taken < answers.orders().length; slot++) {
      if (sentTo[slot] == answers.member() && taken++ >= 0) {
        orders[slot] = answers.orders()[taken - 1];
      }
    }
    int answeredNow = answers.first() + answers.orders().length;
    if (answeredNow < asked.inputs().size()) {
      answeredBy.put(answers.member(), answeredNow);
    } else {
      answeredBy.remove(answers.member());
      awaited.remove(answers.member());
    }
    while (awaited.isEmpty()) {
      for (int slot = 0; slot < inputs.size(); slot++) {
        radio.obey(inputs.get(slot), orders[slot]);
      }
      inputs = radio.nextInputs();
      if (inputs.isEmpty()) {
        return Optional.of(new Emulation.Result(radio.finish(), radio.serial()));
      }
      exchange();
    }
    return Optional.empty();
  }

  @Override
  public Set<Integer> awaited() {
    return awaited.keySet();
  }

  @Override
  public boolean survivesLoss() {
    return false;
  }

  @Override
  public void captureTo(FrameCapture capture) {
    radio.captureTo(capture);
  }

  @Override
  public void observe(MoteObserver observer) {
    radio.observe(observer);
  }

  private void exchange() {
    serial++;
    orders = new ChipOrders[inputs.size()];
    sentTo = new int[inputs.size()];
    Arrays.setAll(sentTo, slot -> route(inputs.get(slot)));
    for (int member : workerRoster.assignment().hosts().keySet()) {
      List<MoteInput> own = new ArrayList<>(inputs.size());
      for (int slot = 0; slot < sentTo.length; slot++) {
        if (sentTo[slot] == member) {
          own.add(inputs.get(slot));
        }
      }
      if (!own.isEmpty()) {
        send(member, new Window(serial, own));
      }
    }
  }

  /** An actor starts in the JVM that owns its region now, and is told and stopped where it is. */
  private int route(MoteInput input) {
    if (input.event() == ChipEvent.Signal.BOOT && input.node() != Field.STATION) {
      hostOf[input.node()] = owners[regions.holding(input.node())];
    }
    return hostOf[input.node()];
  }

  private void followAssignment() {
    int[] before = owners;
    owners = workerRoster.assignment().owners();
    for (int region = 0; region < before.length; region++) {
      if (before[region] != owners[region]) {
        for (int node = regions.firstNode(region); node < regions.endNode(region); node++) {
          radio.move(node);
        }
      }
    }
  }

  private void send(int member, Window window) {
    awaited.put(member, window);
    if (member == RegionAssignment.STATION) {
      ownHost.tell(window);
    } else {
      var message = new FieldWorker.Cues(WindowCodec.write(window));
      workerRoster.countTraffic(
          new ClusterTraffic(window.inputs().size(), 1, message.window().getSerializedSize()));
      workerRoster.tell(member, message);
    }
  }
}
