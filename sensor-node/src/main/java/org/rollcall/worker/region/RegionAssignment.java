package org.rollcall.worker.region;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.pekko.actor.typed.ActorRef;

/**
 * Which JVM hosts which region. The station's JVM is member 0, and workers count from 1.
 *
 * @param owners by region, a member's number
 * @param hosts by member's number
 */
public record RegionAssignment(int[] owners, Map<Integer, ActorRef<RegionHost.Message>> hosts) {
  public static final int STATION = 0;

  /** Gives each worker an unbroken run of regions. The station takes them only if it is alone. */
  public static RegionAssignment even(
      RegionPartition regions, Map<Integer, ActorRef<RegionHost.Message>> hosts) {
    int[] owners = new int[regions.count()];
    Arrays.fill(owners, -1);
    return new RegionAssignment(owners, hosts).among(hosts);
  }

  /** Shares out the regions of the members that are gone, and leaves all others where they are. */
  public RegionAssignment among(Map<Integer, ActorRef<RegionHost.Message>> survivors) {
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

  public int[] regionsOf(int member) {
    return IntStream.range(0, owners.length).filter(region -> owners[region] == member).toArray();
  }

  public ActorRef<RegionHost.Message> host(int member) {
    return Objects.requireNonNull(hosts.get(member));
  }
}
