package org.rollcall.worker;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.rollcall.proto.WorkerProto;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.csma.ChannelRecord;
import org.rollcall.radio.csma.FrameCapture;
import org.rollcall.radio.csma.MoteObserver;
import org.rollcall.radio.csma.PacketRadio;
import org.rollcall.state.FieldState;
import org.rollcall.worker.motes.FirmwareSource;
import org.rollcall.worker.window.StationChannel;

/** Under the packet radio a step runs on the channel's own thread, which reports at its end. */
final class PacketStepRunner implements StepRunner {
  private final StationChannel channel;
  private final WorkerRoster workerRoster;
  private final ActorRef<StepCoordinator.Message> coordinator;

  PacketStepRunner(
      ActorContext<StepCoordinator.Message> context,
      FieldState state,
      FirmwareSource firmware,
      WorkerRoster workerRoster,
      LongConsumer clock) {
    this.workerRoster = workerRoster;
    this.coordinator = context.getSelf();
    this.channel =
        new StationChannel(
            context,
            state,
            firmware,
            workerRoster.assignment(),
            clock,
            problem -> coordinator.tell(new StepCoordinator.Broken(problem)));
  }

  @Override
  public void play(FieldStep step) {
    goOn();
    channel.submit(
        () -> {
          PacketRadio radio = channel.radio();
          StepOutcome outcome =
              step.query() == null ? radio.act(step.actions()) : radio.round(step.query());
          coordinator.tell(
              new StepCoordinator.Finished(
                  new Emulation.Result(outcome, radio.serial()),
                  channel.actors(),
                  channel.takeTraffic()));
        });
  }

  /** A lost worker's motes start anew elsewhere. */
  @Override
  public void goOn() {
    channel.reassign(workerRoster.assignment());
  }

  @Override
  public void take(WorkerProto.Letter letter) {
    channel.take(letter);
  }

  @Override
  public Optional<Emulation.Result> take(StepCoordinator.Report report) {
    var finished = (StepCoordinator.Finished) report;
    finished.actors().forEach(workerRoster::countActors);
    workerRoster.countTraffic(finished.traffic());
    return Optional.of(finished.result());
  }

  @Override
  public boolean survivesLoss() {
    return false;
  }

  @Override
  public void captureTo(FrameCapture capture) {
    channel.radio().captureTo(capture);
  }

  @Override
  public void traceTo(Consumer<ChannelRecord> sink) {
    channel.radio().traceTo(sink);
  }

  @Override
  public void observe(MoteObserver observer) {
    channel.radio().observe(observer);
  }

  @Override
  public void close() {
    channel.close();
  }
}
