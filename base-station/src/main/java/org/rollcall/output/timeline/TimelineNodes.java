package org.rollcall.output.timeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rollcall.field.Field;
import org.rollcall.field.Point;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.text.HumanReadable;

/** The page's nodes: first those with a strip, and then any others whose frames reach them. */
final class TimelineNodes {

  /** More would hide the map. */
  private static final int MAX_LINKS = 20_000;

  private final Deployment deployment;
  private final Field field;
  private final List<Integer> nodes = new ArrayList<>();
  private final int[] placeOf;
  private final RadioStateStrip[] strips;

  TimelineNodes(Deployment deployment, TimelineScope scope) {
    this.deployment = deployment;
    field = deployment.field();
    placeOf = new int[field.numberAt().length];
    Arrays.fill(placeOf, TimelineData.ELSEWHERE);
    Arrays.stream(scope.nodes(field)).forEach(this::admit);
    strips = new RadioStateStrip[nodes.size()];
    Arrays.setAll(strips, place -> new RadioStateStrip(scope.fromMicros()));
  }

  int withStrips() {
    return strips.length;
  }

  boolean hasStrip(int node) {
    return placeOf[node] >= 0 && placeOf[node] < strips.length;
  }

  RadioStateStrip strip(int node) {
    return strips[placeOf[node]];
  }

  /** Puts a node on the page if it is not there, and gives its place. */
  int admit(int node) {
    if (placeOf[node] < 0) {
      placeOf[node] = nodes.size();
      nodes.add(node);
    }
    return placeOf[node];
  }

  int place(int node) {
    return placeOf[node];
  }

  /** A firmware may send to an address that no node has. */
  int placeOfAddress(int address) {
    return address >= 0 && address < placeOf.length
        ? placeOf[field.nodeOf()[address]]
        : TimelineData.ELSEWHERE;
  }

  String labelOfAddress(int address) {
    if (address < 0 || address >= placeOf.length) {
      return "address " + address;
    }
    if (address == Field.STATION) {
      return "station";
    }
    String id = deployment.id(field.nodeOf()[address]);
    String name = deployment.roster().name(id);
    return HumanReadable.printable(name.isEmpty() ? id : name + " (" + id + ")");
  }

  List<TimelineData.Node> finish() {
    return nodes.stream()
        .map(
            node -> {
              int address = field.numberAt()[node];
              Point at = field.positions().at(node);
              return new TimelineData.Node(
                  labelOfAddress(address),
                  address,
                  at.x(),
                  at.y(),
                  hasStrip(node) ? strip(node).finish() : null);
            })
        .toList();
  }

  int[] links() {
    int[] pairs =
        nodes.stream()
            .flatMapToInt(
                node ->
                    field
                        .links()
                        .neighbours(node)
                        .filter(other -> placeOf[other] > placeOf[node])
                        .flatMap(other -> IntStream.of(placeOf[node], placeOf[other])))
            .limit(2L * MAX_LINKS + 1)
            .toArray();
    return pairs.length > 2 * MAX_LINKS ? new int[0] : pairs;
  }
}
