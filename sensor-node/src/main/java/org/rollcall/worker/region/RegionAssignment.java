package org.rollcall.worker.region;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.rollcall.proto.WorkerProto;
import org.rollcall.worker.link.MemberLink;

/**
 * Which JVM hosts which region. The station's JVM is member 0, and workers count from 1.
 *
 * @param owners by region, a member's number
 * @param hosts by member's number, the link to its JVM
 */
public record RegionAssignment(int[] owners, Map<Integer, ActorRef<MemberLink.Message>> hosts) {
  public static final int STATION = 0;

  /** Gives each worker an unbroken run of regions. The station takes them only if it is alone. */
  public static RegionAssignment even(
      RegionPartition regions, Map<Integer, ActorRef<MemberLink.Message>> hosts) {
    int[] owners = new int[regions.count()];
    Arrays.fill(owners, -1);
    return new RegionAssignment(owners, hosts).among(hosts);
  }

  /** Shares out the regions of the members that are gone, and leaves all others where they are. */
  public RegionAssignment among(Map<Integer, ActorRef<MemberLink.Message>> survivors) {
    List<Integer> heirs =
        survivors.keySet().stream()
            .filter(member -> member != STATION || survivors.size() == 1)
            .sorted()
            .toList();
    int[] orphans =
        IntStream.range(0, owners.length)
            .filter(region -> !survivors.containsKey(owners[region]))
            .toArray();
    int[] shared = owners.clone();
    for (int i = 0; i < orphans.length; i++) {
      shared[orphans[i]] = heirs.get(i * heirs.size() / orphans.length);
    }
    return new RegionAssignment(shared, Map.copyOf(survivors));
  }

  public static RegionAssignment read(WorkerProto.Assignment in, ActorRefResolver paths) {
    int[] owners = new int[in.getRunEnd(in.getRunEndCount() - 1)];
    for (int run = in.getRunEndCount() - 1; run >= 0; run--) {
      Arrays.fill(owners, 0, in.getRunEnd(run), in.getRunOwner(run));
    }
    Map<Integer, ActorRef<MemberLink.Message>> hosts = new HashMap<>();
    in.getHostsMap().forEach((member, path) -> hosts.put(member, paths.resolveActorRef(path)));
    return new RegionAssignment(owners, hosts);
  }

  public WorkerProto.Assignment write(ActorRefResolver paths) {
    var out = WorkerProto.Assignment.newBuilder();
    for (int end = 1; end <= owners.length; end++) {
      if (end == owners.length || owners[end] != owners[end - 1]) {
        out.addRunEnd(end).addRunOwner(owners[end - 1]);
      }
    }
    hosts.forEach((member, host) -> out.putHosts(member, paths.toSerializationFormat(host)));
    return out.build();
  }

  /** Sends a letter from one member, which must be this JVM, to another. */
  public void send(int from, int to, WorkerProto.Letter.Builder letter) {
    host(from).tell(new MemberLink.Send(host(to), letter.build()));
  }

  /** The members but the station, in order. */
  public List<Integer> workers() {
    return hosts.keySet().stream().filter(member -> member != STATION).sorted().toList();
  }

  public int[] regionsOf(int member) {
    return IntStream.range(0, owners.length).filter(region -> owners[region] == member).toArray();
  }

  public ActorRef<MemberLink.Message> host(int member) {
    return Objects.requireNonNull(hosts.get(member));
  }
}
