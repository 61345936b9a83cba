package org.rollcall.plan.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.field.CutVertices;
import org.rollcall.field.LinkGraph;

/**
 * The nodes around a relay, without it, and with a wire at each node of the rim. Whoever hangs on a
 * single node even so hangs on it in the whole field, which this finds out in far fewer steps.
 */
final class RelayNeighbourhood implements LinkGraph {
  private static final int INNER_NODES = 48;

  private final DraftField draft;
  private final List<Integer> places = new ArrayList<>();
  private final Map<Integer, Integer> nodeAt = new HashMap<>();

  private final List<int[]> links = new ArrayList<>();

  /** The first node of the rim. */
  private final int rim;

  private RelayNeighbourhood(DraftField draft, int relay) {
    this.draft = draft;
    draft.linkedTo(relay).forEach(this::node);
    while (links.size() < Math.min(INNER_NODES, places.size())) {
      int[] near =
          draft
              .linkedTo(places.get(links.size()))
              .filter(place -> place != relay)
              .map(this::node)
              .toArray();
      links.add(near);
      draft.sites.work += 20L * near.length;
    }
    rim = links.size();
    List<List<Integer>> back =
        Stream.<List<Integer>>generate(ArrayList::new).limit(places.size() - rim).toList();
    for (int node = 0; node < rim; node++) {
      for (int other : links.get(node)) {
        if (other >= rim) {
          back.get(other - rim).add(node);
        }
      }
    }
    back.forEach(nodes -> links.add(nodes.stream().mapToInt(node -> node).toArray()));
  }

  /**
   * Whether some sensor nearby would surely hang on more nodes than it must, were a relay taken
   * out.
   */
  static boolean need(DraftField draft, int relay, int[] unavoidable) {
    var around = new RelayNeighbourhood(draft, relay);
    var cuts = new CutVertices(around);
    int[] hangsOn = cuts.hangsOn();
    return IntStream.range(0, around.rim)
        .anyMatch(
            node -> {
              int place = around.places.get(node);
              return place <= draft.sensors()
                  && (cuts.reached(node) ? hangsOn[node] : DraftField.UNREACHED)
                      > unavoidable[place];
            });
  }

  private int node(int place) {
    return nodeAt.computeIfAbsent(
        place,
        unused -> {
          places.add(place);
          return places.size() - 1;
        });
  }

  @Override
  public int nodes() {
    return places.size();
  }

  @Override
  public int degree(int node) {
    return links.get(node).length;
  }

  @Override
  public int neighbour(int node, int which) {
    return links.get(node)[which];
  }

  @Override
  public boolean relays(int node) {
    return draft.sites.relays(places.get(node));
  }

  @Override
  public boolean wired(int node) {
    return draft.isWired(places.get(node)) || (node >= rim && relays(node));
  }
}
