package org.rollcall.worker;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Endpoint;
import org.rollcall.proto.WorkerProto;
import org.rollcall.state.FieldSnapshot;
import org.rollcall.state.FieldState;
import org.rollcall.worker.link.MemberLink;
import org.rollcall.worker.region.ClusterTraffic;
import org.rollcall.worker.region.FlagHistory;
import org.rollcall.worker.region.RegionAssignment;
import org.rollcall.worker.region.RegionPartition;

/** The JVMs of the cluster as the station knows them, and the regions that each one hosts. */
final class WorkerRoster {

  private static final class Seat {
    final StepCoordinator.Hello hello;
    boolean loaded;

    Seat(StepCoordinator.Hello hello) {
      this.hello = hello;
    }
  }

  private final FieldState state;
  private final FlagHistory history;
  private final RegionPartition regions;
  private final ActorRef<MemberLink.Message> link;
  private final Map<Integer, Seat> seats = new TreeMap<>();
  private final Map<Integer, Integer> actors = new HashMap<>();
  private final Set<Integer> numbersUsed = new HashSet<>();
  private @Nullable ByteString snapshot;
  private RegionAssignment assignment;
  private ClusterTraffic traffic = ClusterTraffic.NONE;

  WorkerRoster(FieldState state, FlagHistory history, ActorRef<MemberLink.Message> link) {
    this.history = history;
    this.state = state;
    this.regions = RegionPartition.of(state.field().sensors());
    this.link = link;
    this.assignment = RegionAssignment.even(regions, Map.of(RegionAssignment.STATION, link));
  }

  /** Gives a new worker its number, and sends it the field. No step may begin while it loads. */
  int admit(StepCoordinator.Hello hello, ActorRefResolver paths) {
    int number = Math.max(1, hello.wanted());
    while (!numbersUsed.add(number)) {
      number++;
    }
    seats.put(number, new Seat(hello));
    if (snapshot == null) {
      synchronized (state) {
        snapshot = FieldSnapshot.write(state).toByteString();
      }
    }
    var welcome = WorkerProto.Welcome.newBuilder().setMember(number).setState(snapshot);
    history.queries().forEach(query -> welcome.addFlagChanges(ByteString.copyFrom(query)));
    welcome.setStation(paths.toSerializationFormat(link));
    tell(number, WorkerProto.Letter.newBuilder().setWelcome(welcome));
    return number;
  }

  void loaded(int member) {
    Seat seat = seats.get(member);
    if (seat != null) {
      seat.loaded = true;
    }
  }

  int size() {
    return seats.size();
  }

  boolean anyLoading() {
    return seats.values().stream().anyMatch(seat -> !seat.loaded);
  }

  boolean anyWithoutWork() {
    return !assignment.hosts().keySet().containsAll(seats.keySet());
  }

  /** Before a step, with no one loading: spreads the regions anew if a worker has joined. */
  void prepareStep() {
    snapshot = null;
    if (anyWithoutWork()) {
      Map<Integer, ActorRef<MemberLink.Message>> hosts =
          new HashMap<>(Map.of(RegionAssignment.STATION, link));
      seats.forEach((member, seat) -> hosts.put(member, seat.hello.link()));
      assignment = RegionAssignment.even(regions, hosts);
    }
  }

  /** Moves a lost worker's regions to the others, and gives the nodes of those regions. */
  int[] remove(int member) {
    int[] nodes =
        Arrays.stream(assignment.regionsOf(member))
            .flatMap(region -> IntStream.range(regions.firstNode(region), regions.endNode(region)))
            .toArray();
    seats.remove(member);
    Map<Integer, ActorRef<MemberLink.Message>> survivors = new HashMap<>(assignment.hosts());
    survivors.remove(member);
    assignment = assignment.among(survivors);
    return nodes;
  }

  RegionAssignment assignment() {
    return assignment;
  }

  /** Tells a worker something, if there is such a worker. */
  void tell(int member, WorkerProto.Letter.Builder letter) {
    Seat seat = seats.get(member);
    if (seat != null) {
      link.tell(new MemberLink.Send(seat.hello.link(), letter.build()));
    }
  }

  Optional<Address> addressOf(int member) {
    return Optional.ofNullable(seats.get(member)).map(seat -> seat.hello.worker().path().address());
  }

  boolean knows(ActorRef<FieldWorker.Message> worker) {
    return seats.values().stream().anyMatch(seat -> seat.hello.worker().equals(worker));
  }

  void countActors(int member, int count) {
    actors.put(member, count);
  }

  void countTraffic(ClusterTraffic more) {
    traffic = traffic.plus(more);
  }

  ClusterTraffic traffic() {
    return traffic;
  }

  List<ClusterMember> members(Address station) {
    List<ClusterMember> members =
        new ArrayList<>(
            List.of(member(RegionAssignment.STATION, station, ProcessHandle.current().pid())));
    seats.forEach(
        (number, seat) ->
            members.add(member(number, seat.hello.worker().path().address(), seat.hello.pid())));
    return List.copyOf(members);
  }

  private ClusterMember member(int number, Address address, long pid) {
    int[] owned = assignment.regionsOf(number);
    int sensors =
        Arrays.stream(owned)
            .map(region -> regions.endNode(region) - regions.firstNode(region))
            .sum();
    String place =
        address
            .getHost()
            .flatMap(host -> address.getPort().map(port -> new Endpoint(host, port).toString()))
            .orElse("local");
    return new ClusterMember(
        number, place, pid, owned.length, sensors, actors.getOrDefault(number, 0));
  }
}
