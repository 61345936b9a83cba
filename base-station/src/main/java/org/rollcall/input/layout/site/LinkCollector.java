package org.rollcall.input.layout.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Links;
import org.rollcall.field.signal.DeliveryHistory;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.HeapBudget;

/** Gathers directed links as a file lists them, and merges them into {@link Site.Measured}. */
public final class LinkCollector {
  /** Three arrays while they grow, the merged ones, and the drawing's. */
  private static final int BYTES_PER_LINK = 48;

  private final HeapBudget budget;
  private NodeCollector nodes;
  private int[] from = new int[256];
  private int[] to = new int[256];
  private float[] values = new float[256];

  /** By row, where a trace is to be played. */
  private final Map<Integer, DeliveryHistory> histories = new HashMap<>();

  private int size;
  private long selfLinks;
  private long unknownRows;

  LinkCollector(NodeCollector nodes, HeapBudget budget) {
    this.nodes = nodes;
    this.budget = budget;
  }

  /** The node's index. A new ID joins the roster. */
  public int node(String id, FileLine place) {
    int node = nodes.indexOf(id);
    return node >= 0 ? node : nodes.add(id, place);
  }

  /** Moves these links to the nodes of a layout, given each node's index there or -1. */
  void renumber(int[] index, NodeCollector layout) {
    nodes = layout;
    int rows = size;
    size = 0;
    for (int row = 0; row < rows; row++) {
      DeliveryHistory history = histories.remove(row);
      if (joins(index[from[row]], index[to[row]])) {
        from[size] = index[from[row]];
        to[size] = index[to[row]];
        keep(history);
        values[size++] = values[row];
      }
    }
  }

  /** Refuses links that all go one way, unless the user has said that they hold for both. */
  public void requireTwoWayPair(ColumnHints hints, FileLine end) {
    if (size > 0 && !hints.symmetric() && !hasTwoWayPair()) {
      throw end.problem(
          "the file ends with no pair measured in both directions, so no link is usable;"
              + " if each row holds for both, add --columns symmetric=yes");
    }
  }

  /** Whether these are the ends of a link. Rows that are not are counted for the notes. */
  public boolean joins(int sender, int receiver) {
    if (sender < 0 || receiver < 0) {
      unknownRows++;
      return false;
    }
    selfLinks += sender == receiver ? 1 : 0;
    return sender != receiver;
  }

  /** Adds a row, if it {@link #joins} two nodes. */
  public void add(int sender, int receiver, double value, FileLine place) {
    add(sender, receiver, value, null, place);
  }

  /** The same, with how the link changed through a trace. */
  public void add(
      int sender, int receiver, double value, @Nullable DeliveryHistory history, FileLine place) {
    if (!joins(sender, receiver)) {
      return;
    }
    if (size == Links.MAX_LINKS) {
      throw place.problem(
          "more links than the limit of %,d; leave out the weakest", Links.MAX_LINKS);
    }
    budget.spend(BYTES_PER_LINK, place);
    if (size == from.length) {
      from = Arrays.copyOf(from, size + size / 2);
      to = Arrays.copyOf(to, from.length);
      values = Arrays.copyOf(values, from.length);
    }
    from[size] = sender;
    to[size] = receiver;
    keep(history);
    values[size++] = (float) value;
  }

  private void keep(@Nullable DeliveryHistory history) {
    if (history != null) {
      histories.put(size, history);
    }
  }

  public int size() {
    return size;
  }

  /** Replaces each row's value by a function of its receiver and that value. */
  public void convert(ToDoubleBiFunction<Integer, Float> conversion) {
    for (int row = 0; row < size; row++) {
      values[row] = (float) conversion.applyAsDouble(to[row], values[row]);
    }
  }

  /** Whether any pair is listed in both directions. */
  public boolean hasTwoWayPair() {
    long[] pairs =
        IntStream.range(0, size)
            .mapToLong(row -> ((long) from[row] << 32) | to[row])
            .sorted()
            .toArray();
    return Arrays.stream(pairs)
        .anyMatch(pair -> Arrays.binarySearch(pairs, Long.rotateLeft(pair, 32)) >= 0);
  }

  /** Adds the reverse of every link. */
  public void mirror(FileLine place) {
    for (int row = size - 1; row >= 0; row--) {
      add(to[row], from[row], values[row], histories.get(row), place);
    }
  }

  /** One link for each pair, with the mean of its rows; links that deliver nothing are left out. */
  public Site.Measured merge(SiteDraft draft) {
    var sent = IndexesByValue.of(from, size, nodes.size());
    var sums = new double[nodes.size()];
    var counts = new int[nodes.size()];
    var merged =
        new Site.Measured(new int[size], new int[size], new float[size], new ArrayList<>());
    Map<Integer, List<DeliveryHistory>> played = new HashMap<>();
    int pairs = 0;
    int kept = 0;
    for (int sender = 0; sender < nodes.size(); sender++) {
      for (int i = sent.start(sender); i < sent.end(sender); i++) {
        sums[to[sent.member(i)]] += values[sent.member(i)];
        counts[to[sent.member(i)]]++;
        DeliveryHistory history = histories.get(sent.member(i));
        if (history != null) {
          played.computeIfAbsent(to[sent.member(i)], unused -> new ArrayList<>()).add(history);
        }
      }
      for (int i = sent.start(sender); i < sent.end(sender); i++) {
        int receiver = to[sent.member(i)];
        if (counts[receiver] > 0) {
          pairs++;
          merged.from()[kept] = sender;
          merged.to()[kept] = receiver;
          merged.delivery()[kept] = (float) (sums[receiver] / counts[receiver]);
          List<DeliveryHistory> parts = played.remove(receiver);
          if (parts != null && merged.delivery()[kept] > 0) {
            merged.histories().add(DeliveryHistory.mean(parts, counts[receiver]));
          }
          kept += merged.delivery()[kept] > 0 ? 1 : 0;
          sums[receiver] = 0;
          counts[receiver] = 0;
        }
      }
    }
    draft.notes.add(kept + " directed links deliver frames");
    draft.note("links that deliver nothing", pairs - kept);
    draft.note("rows that repeat a link, averaged with it", size - pairs);
    draft.note("rows from a node to itself, left out", selfLinks);
    draft.note("rows with a node that the layout lacks, left out", unknownRows);
    return new Site.Measured(
        Arrays.copyOf(merged.from(), kept),
        Arrays.copyOf(merged.to(), kept),
        Arrays.copyOf(merged.delivery(), kept),
        merged.histories());
  }
}
