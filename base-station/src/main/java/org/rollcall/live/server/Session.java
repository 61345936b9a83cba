package org.rollcall.live.server;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Version;
import org.rollcall.diagnosis.experiment.Experiment;
import org.rollcall.field.Field;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.input.scenario.Value;
import org.rollcall.radio.Outcome;
import org.rollcall.state.Action;
import org.rollcall.state.FieldState;
import org.rollcall.state.Lives;
import org.rollcall.wording.Figures;
import org.rollcall.worker.Emulation;
import org.rollcall.worker.Member;

/** A running field, and all that people can do to it. Safe to use from any thread. */
public final class Session implements AutoCloseable {
  /** The sensors that a kill or a revival changed. Those in that state already are not listed. */
  public record Changed(List<String> sensors) {}

  private final Experiment experiment;
  private final Feed feed;
  private final @Nullable Double watchSeconds;
  private final Scene scene;
  private final Diagnoses diagnoses;
  private final Studies studies;
  private final Watch watch;
  private final Instant started = Instant.now();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();

  /** With {@code watchSeconds}, diagnoses begin at once and repeat after so long a wait. */
  public Session(Experiment experiment, Feed feed, @Nullable Double watchSeconds) {
    this.experiment = experiment;
    this.feed = feed;
    this.watchSeconds = watchSeconds;
    scene = new Scene(experiment);
    diagnoses = new Diagnoses(experiment, feed);
    studies = new Studies(experiment.node());
    watch = new Watch(experiment, diagnoses, feed);
    experiment.emulation().onFailure(ended::completeExceptionally);
    if (watchSeconds != null) {
      watch.repeatAfter(watchSeconds);
    }
  }

  public Deployment deployment() {
    return experiment.plan().deployment();
  }

  public Scenario scenario() {
    return experiment.plan().scenario();
  }

  public Feed feed() {
    return feed;
  }

  public Scene scene() {
    return scene;
  }

  public Diagnoses diagnoses() {
    return diagnoses;
  }

  public Studies studies() {
    return studies;
  }

  public Status status() {
    Field field = deployment().field();
    Lives lives = scene.lives();
    List<Member> members = experiment.emulation().members();
    return new Status(
        Status.FORMAT,
        Version.current(),
        started.toString(),
        field.sensors(),
        (int) IntStream.rangeClosed(1, field.sensors()).filter(node -> !lives.alive(node)).count(),
        members.stream().mapToInt(Member::regions).sum(),
        field.rangeMetres(),
        experiment.plan().brief().algorithm().name(),
        watchSeconds,
        members,
        diagnoses.progress().orElse(null));
  }

  /** Throws if the field has stopped. */
  public void requireRunning() {
    scene.read(FieldState::pendingFaults);
  }

  public SensorView sensor(String id) {
    int node = deployment().node(Value.of(id, "id"));
    Scene.Picture picture = scene.picture();
    return scene.read(field -> SensorView.of(deployment(), picture, field, node));
  }

  public Changed kill(Request request) {
    String whom = request.oneOf("ids", "random", "area", "worker");
    return whom.equals("worker")
        ? crash(request.value(whom))
        : act(new Action.Kill(target(request, whom)));
  }

  public Changed revive(Request request) {
    return act(new Action.Revive(target(request, request.oneOf("ids", "random", "area", "all"))));
  }

  /** Asks the station to shut down. */
  public void end() {
    ended.complete(null);
  }

  /** Returns when asked to end, and throws if the field stops first. */
  public void awaitEnd() {
    Experiment.await(ended);
  }

  @Override
  public void close() {
    watch.close();
    diagnoses.close();
  }

  private Action.Target target(Request request, String whom) {
    int sensors = deployment().roster().size();
    return switch (whom) {
      case "all" -> new Action.AtRandom(request.flag(whom) ? sensors : 0);
      case "random" -> new Action.AtRandom((int) request.value(whom).whole(0, sensors));
      case "area" -> new Action.Within(request.value(whom).area());
      default -> listed(request.all(whom));
    };
  }

  private Action.Target listed(List<Value> ids) {
    int[] nodes = ids.stream().flatMapToInt(deployment()::nodes).toArray();
    if (nodes.length > Emulation.MAX_LISTED) {
      throw ids.get(0)
          .problem(
              "more than "
                  + Figures.count(Emulation.MAX_LISTED, "sensor")
                  + " are named; send them in parts");
    }
    return new Action.Listed(nodes);
  }

  private Changed act(Action action) {
    return changed(
        step(action).incidents().stream()
            .flatMapToInt(incident -> Arrays.stream(incident.nodes())));
  }

  private Changed crash(Value worker) {
    Emulation emulation = experiment.emulation();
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
    Lives before = scene.lives();
    emulation.crashWorker(Integer.parseInt(worker.text()));
    // A step needs every member, so this one ends only when the worker's regions have moved.
    // What becomes of its sensors is settled by the time of the next.
    step();
    Lives after = step().after();
    return changed(
        IntStream.rangeClosed(1, deployment().roster().size())
            .filter(node -> before.alive(node) && !after.alive(node)));
  }

  private Outcome step(Action... actions) {
    return Experiment.await(experiment.emulation().apply(List.of(actions))).outcome();
  }

  private Changed changed(IntStream nodes) {
    return new Changed(deployment().ids(nodes));
  }
}
