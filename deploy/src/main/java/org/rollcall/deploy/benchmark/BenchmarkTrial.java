package org.rollcall.deploy.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.cluster.log.Logging;
import org.rollcall.diagnosis.experiment.DiagnosisRunner;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.field.Field;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.report.TextReport;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Settings;
import org.rollcall.state.FieldState;
import org.rollcall.worker.region.ClusterTraffic;

/** One measurement, in a JVM of its own. It prints a line of JSON. */
public final class BenchmarkTrial {
  /**
   * What a trial measured.
   *
   * @param heapBytes live in this JVM after a full collection, with every actor still running
   */
  record Result(
      int rounds,
      double setupSeconds,
      double diagnoseSeconds,
      long heapBytes,
      ClusterTraffic traffic,
      int maxDepth) {}

  private static final int MEDIUM_ROUNDS = 20;
  private static final String WARM_UP_SENSORS = "50000";

  private BenchmarkTrial() {}

  /**
   * Takes {@code rollcall N D WORKERS}, {@code echo N D ROUNDS}, {@code medium N D LOSS}, {@code
   * warm N D THREADS} or {@code empty}.
   */
  public static void main(String[] args) {
    if (args[0].equals("empty")) {
      ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "empty");
      system.terminate();
      system.getWhenTerminated().toCompletableFuture().join();
      System.exit(0);
    }
    Logging.toConsole(true, false);
    Scenario scenario =
        Scenario.EMPTY
            .with(Settings.RANDOM, args[1])
            .with(Settings.DEAD_COUNT, args[2])
            .with(Settings.ALGORITHM, "counting");
    Result result =
        switch (args[0]) {
          case "echo" -> echo(PreparedScenario.of(scenario), Integer.parseInt(args[3]));
          case "medium" -> medium(PreparedScenario.of(scenario.with(Settings.LOSS, args[3])));
          case "warm" -> warm(scenario.with(Settings.THREADS, args[3]));
          default -> rollcall(PreparedScenario.of(scenario.with(Settings.WORKERS, args[3])));
        };
    System.out.println(JsonOutput.line(result));
    System.exit(0);
  }

  private static Result rollcall(PreparedScenario prepared) {
    try (DiagnosisRunner diagnosisRunner = DiagnosisRunner.start(prepared)) {
      DiagnosisReport report = diagnosisRunner.diagnose();
      if (!report.confirmed() || !report.exact()) {
        throw new IllegalStateException("a wrong diagnosis: " + TextReport.of(report));
      }
      DiagnosisReport.Run run = report.run();
      return new Result(
          report.rounds().total(),
          run.setupSeconds(),
          run.diagnoseSeconds(),
          liveHeapBytes(),
          run.betweenJvms(),
          report.radio().maxDepth());
    }
  }

  /** Runs {@code auto} on the packet radio, first on a field that only warms the JIT. */
  private static Result warm(Scenario given) {
    Scenario scenario = given.with(Settings.RADIO, "csma").with(Settings.ALGORITHM, "auto");
    rollcall(PreparedScenario.of(scenario.with(Settings.RANDOM, WARM_UP_SENSORS)));
    return rollcall(PreparedScenario.of(scenario));
  }

  /** The part of a round that every JVM does in full, on one thread. */
  private static Result medium(PreparedScenario prepared) {
    Field field = prepared.deployment().field();
    var medium = new IdealRadio(new FieldState(field, prepared.conditions(), List.of()));
    byte[] query =
        new Query(
                1,
                field.sensors(),
                1,
                SensorSelection.NOBODY,
                false,
                new ReplyAggregate.CountAndSum(),
                FlagChange.none(0))
            .encode();
    medium.round(query);
    long startNanos = System.nanoTime();
    for (int round = 0; round < MEDIUM_ROUNDS; round++) {
      medium.round(query);
    }
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    return new Result(
        MEDIUM_ROUNDS,
        (startNanos - prepared.startNanos()) / 1e9,
        seconds,
        liveHeapBytes(),
        ClusterTraffic.NONE,
        medium.state().cost().maxDepth());
  }

  /** The dead are left out of their neighbours' lists, so the baseline needs no time-outs. */
  private static Result echo(PreparedScenario prepared, int rounds) {
    Field field = prepared.deployment().field();
    IntPredicate alive = node -> Arrays.binarySearch(prepared.dead(), node) < 0;
    var started = new CompletableFuture<ActorRef<EchoBaseline.Message>>();
    ClusterNode.standalone()
        .spawn(
            Behaviors.<Void>setup(
                context -> {
                  Props tuned = DispatcherSelector.fromConfig("rollcall.field-dispatcher");
                  List<ActorRef<EchoBaseline.Message>> actors =
                      Arrays.stream(field.numberAt())
                          .mapToObj(
                              number -> context.spawnAnonymous(EchoBaseline.create(number), tuned))
                          .toList();
                  for (int node = 0; node < actors.size(); node++) {
                    actors
                        .get(node)
                        .tell(
                            new EchoBaseline.Meet(
                                actors.get(node),
                                field
                                    .links()
                                    .neighbours(node)
                                    .filter(alive)
                                    .mapToObj(actors::get)
                                    .toList()));
                  }
                  started.complete(actors.get(Field.STATION));
                  return Behaviors.empty();
                }),
            "echo");
    ActorRef<EchoBaseline.Message> station = started.join();
    int[] hops = field.links().hops(alive);
    if (round(station, 1, field.sensors()).count()
        != Arrays.stream(hops).filter(hop -> hop > 0).count()) {
      throw new IllegalStateException("the baseline miscounted");
    }
    long startNanos = System.nanoTime();
    for (int round = 0; round < rounds; round++) {
      round(station, 1 + field.sensors() / rounds * round, field.sensors() / rounds * (round + 1));
    }
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    return new Result(
        rounds,
        (startNanos - prepared.startNanos()) / 1e9,
        seconds,
        liveHeapBytes(),
        ClusterTraffic.NONE,
        Arrays.stream(hops).max().orElseThrow());
  }

  private static EchoBaseline.Total round(
      ActorRef<EchoBaseline.Message> station, int low, int high) {
    var answer = new CompletableFuture<EchoBaseline.Total>();
    station.tell(new EchoBaseline.Start(low, high, answer));
    return answer.join();
  }

  private static long liveHeapBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(MemoryPoolMXBean::getCollectionUsage)
        .filter(Objects::nonNull)
        .mapToLong(MemoryUsage::getUsed)
        .sum();
  }
}
