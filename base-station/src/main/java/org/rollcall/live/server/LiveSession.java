package org.rollcall.live.server;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Version;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.error.BadInputException;
import org.rollcall.field.Field;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.radio.StepOutcome;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.SettingValue;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.state.NodeLiveness;
import org.rollcall.worker.ClusterMember;
import org.rollcall.worker.Emulation;

/** A running field, and all that people can do to it. Safe to use from any thread. */
public final class LiveSession implements AutoCloseable {
  /** The sensors that a kill or a revival changed. Those in that state already are not listed. */
  public record Changed(List<String> sensors) {}

  private final DiagnosisRunner diagnosisRunner;
  private final EventFeed feed;
  private final @Nullable Double watchSeconds;
  private final LiveFieldView fieldView;
  private final DiagnosisQueue diagnoses;
  private final AttachedStudies studies;
  private final LiveMonitor watch;
  private final @Nullable LiveFirmware firmware;
  private final Instant started = Instant.now();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();

  /**
   * With {@code watchSeconds}, diagnoses begin at once and repeat after so long a wait. With a
   * {@code firmware}, that runs in place of any diagnosis.
   */
  public LiveSession(
      DiagnosisRunner diagnosisRunner,
      EventFeed feed,
      @Nullable Double watchSeconds,
      @Nullable LiveFirmware firmware) {
    this.firmware = firmware;
    this.diagnosisRunner = diagnosisRunner;
    this.feed = feed;
    this.watchSeconds = watchSeconds;
    fieldView = new LiveFieldView(diagnosisRunner);
    diagnoses = new DiagnosisQueue(diagnosisRunner, feed);
    studies = new AttachedStudies(diagnosisRunner.node());
    watch = new LiveMonitor(diagnosisRunner, diagnoses, feed);
    diagnosisRunner.emulation().onFailure(ended::completeExceptionally);
    if (watchSeconds != null) {
      watch.repeatAfter(watchSeconds);
    }
    if (firmware != null) {
      firmware.start(diagnosisRunner.emulation());
    }
  }

  public Deployment deployment() {
    return diagnosisRunner.prepared().deployment();
  }

  public Scenario scenario() {
    return diagnosisRunner.prepared().scenario();
  }

  public EventFeed feed() {
    return feed;
  }

  public LiveFieldView fieldView() {
    return fieldView;
  }

  public DiagnosisQueue diagnoses() {
    return diagnoses;
  }

  public DiagnosisQueue.Ticket diagnose(RequestBody request) {
    if (firmware != null) {
      throw new BadInputException(
          "this cluster runs the firmware %s, and only the firmware rollcall answers a diagnosis"
              .formatted(scenario().value(Settings.FIRMWARE)));
    }
    return diagnoses.start(request);
  }

  /** Empty unless the station keeps watch. */
  public Optional<WatchState> watch() {
    return watchSeconds == null ? Optional.empty() : Optional.of(watch.state());
  }

  public AttachedStudies studies() {
    return studies;
  }

  public ClusterStatus status() {
    Field field = deployment().field();
    NodeLiveness lives = fieldView.lives();
    List<ClusterMember> members = diagnosisRunner.emulation().members();
    return new ClusterStatus(
        ClusterStatus.FORMAT,
        Version.current(),
        started.toString(),
        field.sensors(),
        (int) IntStream.rangeClosed(1, field.sensors()).filter(node -> !lives.alive(node)).count(),
        members.stream().mapToInt(ClusterMember::regions).sum(),
        field.rangeMetres(),
        diagnosisRunner.prepared().stationInput().algorithm().name(),
        watchSeconds,
        watch().map(state -> state.status(ClusterStatus.MAX_ALARMS)).orElse(null),
        studies.progress(),
        members,
        diagnoses.progress().orElse(null),
        firmware == null ? null : fieldView.read(firmware::status));
  }

  /** Throws if the field has stopped. */
  public void requireRunning() {
    fieldView.read(FieldState::pendingFaults);
  }

  public SensorView sensor(String id) {
    int node = deployment().node(SettingValue.of(id, "id"));
    LiveFieldView.Picture picture = fieldView.picture();
    return fieldView.read(field -> SensorView.of(deployment(), picture, field, node));
  }

  public Changed kill(RequestBody request) {
    String whom = request.oneOf("ids", "random", "area", "worker");
    return whom.equals("worker")
        ? crash(request.value(whom))
        : act(new FieldAction.Kill(target(request, whom)));
  }

  public Changed revive(RequestBody request) {
    return act(
        new FieldAction.Revive(target(request, request.oneOf("ids", "random", "area", "all"))));
  }

  /** Asks the station to shut down. */
  public void end() {
    ended.complete(null);
  }

  /** Returns when asked to end, and throws if the field stops first. */
  public void awaitEnd() {
    DiagnosisRunner.await(ended);
  }

  @Override
  public void close() {
    if (firmware != null) {
      firmware.close();
    }
    watch.close();
    diagnoses.close();
  }

  private FieldAction.Target target(RequestBody request, String whom) {
    int sensors = deployment().roster().size();
    return switch (whom) {
      case "all" -> new FieldAction.AtRandom(request.flag(whom) ? sensors : 0);
      case "random" -> new FieldAction.AtRandom((int) request.value(whom).whole(0, sensors));
      case "area" -> new FieldAction.Within(request.value(whom).area());
      default -> listed(request.all(whom));
    };
  }

  private FieldAction.Target listed(List<SettingValue> ids) {
    return new FieldAction.Listed(ids.stream().flatMapToInt(deployment()::nodes).toArray());
  }

  private Changed act(FieldAction action) {
    return changed(
        step(action).incidents().stream()
            .flatMapToInt(incident -> Arrays.stream(incident.nodes())));
  }

  private Changed crash(SettingValue worker) {
    Emulation emulation = diagnosisRunner.emulation();
    List<String> workers =
        emulation.members().stream()
            .skip(1)
            .map(member -> Integer.toString(member.number()))
            .toList();
    if (!workers.contains(worker.text())) {
      throw workers.isEmpty()
          ? worker.problem("the cluster has no workers")
          : worker.expected("one of the workers: " + String.join(", ", workers));
    }
    NodeLiveness before = fieldView.lives();
    emulation.crashWorker(Integer.parseInt(worker.text()));
    // A step needs every member, so this one ends only when the worker's regions have moved.
    // What becomes of its sensors is settled by the time of the next.
    step();
    NodeLiveness after = step().after();
    return changed(
        IntStream.rangeClosed(1, deployment().roster().size())
            .filter(node -> before.alive(node) && !after.alive(node)));
  }

  private StepOutcome step(FieldAction... actions) {
    return DiagnosisRunner.await(diagnosisRunner.emulation().apply(List.of(actions))).outcome();
  }

  private Changed changed(IntStream nodes) {
    return new Changed(deployment().idsWithGateways(nodes.toArray()));
  }
}
