package org.rollcall.cluster;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.AskPattern;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.rollcall.error.FailureException;

/**
 * A worker asks the station for its version before it joins. The answer also proves that each can
 * reach the other at its advertised address. Both messages use only Pekko's own serializers, so
 * that any two versions understand each other this far.
 */
final class VersionHandshake {
  private static final String NAME = "rollcall-greeting";
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private VersionHandshake() {}

  static void serve(ClusterNode station) {
    String version = versionOf(station);
    station.spawn(
        Behaviors.<ActorRef<String>>receiveMessage(
            worker -> {
              worker.tell(version);
              return Behaviors.same();
            }),
        NAME);
  }

  /** Gives the station's own spelling of its address, if it answers and has this version. */
  static Address exchange(
      ClusterNode worker, Endpoint station, boolean mayLackTls, Deadline deadline) {
    do {
      for (Endpoint spelling : spellings(station)) {
        var address =
            new Address("pekko", ClusterNode.SYSTEM_NAME, spelling.uriHost(), spelling.port());
        Optional<String> version = askVersion(worker, address);
        if (version.isPresent()) {
          requireSame(version.get(), versionOf(worker), station);
          return address;
        }
      }
      if (mayLackTls) {
        SocketCheck.requireNoTls(station);
      }
    } while (deadline.pauseBeforeRetry());
    throw new FailureException(
        "%s takes connections but no station answers; check that it is the address that the station advertises, and that the station can reach this worker at %s"
            .formatted(station, worker.endpoint()));
  }

  /** Pekko ignores a message unless its host is spelled exactly as the receiver advertises it. */
  private static List<Endpoint> spellings(Endpoint station) {
    var hosts = new ArrayList<>(List.of(station.host()));
    station.resolve().stream().limit(1).map(InetAddress::getHostAddress).forEach(hosts::add);
    if (station.host().equals("127.0.0.1")) {
      hosts.add("localhost");
    }
    return hosts.stream().distinct().map(host -> new Endpoint(host, station.port())).toList();
  }

  private static Optional<String> askVersion(ClusterNode worker, Address station) {
    Optional<ActorRef<ActorRef<String>>> greeter = worker.find(station, NAME);
    if (greeter.isEmpty()) {
      return Optional.empty();
    }
    CompletableFuture<String> answer =
        AskPattern.<ActorRef<String>, String>ask(
                greeter.get(), replyTo -> replyTo, PATIENCE, worker.system().scheduler())
            .toCompletableFuture();
    return Deadline.after(PATIENCE).await(answer) ? Optional.of(answer.join()) : Optional.empty();
  }

  private static void requireSame(String stationVersion, String ownVersion, Endpoint station) {
    if (!stationVersion.equals(ownVersion)) {
      throw new FailureException(
          "the station at %s runs Rollcall %s and this worker runs %s; install the same version on both"
              .formatted(station, stationVersion, ownVersion));
    }
  }

  private static String versionOf(ClusterNode node) {
    return node.system().settings().config().getString("rollcall.cluster.version");
  }
}
