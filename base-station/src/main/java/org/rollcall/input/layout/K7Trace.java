package org.rollcall.input.layout;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Reads a K7 connectivity trace. A link's delivery is what a radio that hops over all channels
 * would see: the mean over the channels of each channel's mean over time. A trace has no row for a
 * burst that nobody heard, so a channel on which a link never appears counts as 0.
 */
final class K7Trace {
  private static final int BYTES_PER_ENTRY = 250;

  /** What a row with an empty channel holds for: every channel that has no rows of its own. */
  private static final String ANY_CHANNEL = "";

  private record Pair(int sender, int receiver) {}

  private static final class Mean {
    private double sum;
    private long count;

    double value() {
      return sum / count;
    }
  }

  private K7Trace() {}

  static void read(Text text, Hints hints, LinkRows links, HeapBudget budget, List<String> notes) {
    var lines = new Lines(text);
    var header = header(lines);
    var table = Table.open(lines, Schema.K7, hints);
    var channels = new HashSet<String>();
    var means = new LinkedHashMap<Pair, Map<String, Mean>>();
    while (table.next()) {
      var place = table.place();
      var pair =
          new Pair(
              links.node(table.id(Column.SRC), place), links.node(table.id(Column.DST), place));
      double delivery = table.probability(Column.PDR);
      if (links.joins(pair.sender(), pair.receiver())) {
        var channel = table.cell(Column.CHANNEL);
        channels.add(channel);
        var mean =
            means
                .computeIfAbsent(pair, unused -> new TreeMap<>())
                .computeIfAbsent(channel, unused -> new Mean());
        if (mean.count++ == 0) {
          budget.spend(BYTES_PER_ENTRY + 2L * channel.length(), place);
        }
        mean.sum += delivery;
      }
    }
    channels.remove(ANY_CHANNEL);
    // A channel that the header lists and no row has was not measured, or was filtered out.
    int count = Math.max(1, channels.size());
    means.forEach(
        (pair, byChannel) ->
            links.add(pair.sender(), pair.receiver(), delivery(byChannel, count), table.place()));
    notes.add(text.describe("K7 trace"));
    notes.add(
        "each link's pdr is averaged over time, then over "
            + count
            + " channels; a channel where it was never heard counts as 0");
    if (header.path("node_count").isInt()) {
      notes.add("its header counts " + header.path("node_count").asInt() + " nodes");
    }
  }

  private static double delivery(Map<String, Mean> byChannel, int channels) {
    var fallback = byChannel.remove(ANY_CHANNEL);
    double sum = fallback == null ? 0 : fallback.value() * (channels - byChannel.size());
    for (var mean : byChannel.values()) {
      sum += mean.value();
    }
    return sum / channels;
  }

  private static JsonNode header(Lines lines) {
    var line = Objects.requireNonNull(lines.next(), "the format was told by this line");
    try {
      return Json.MAPPER.readTree(line.text());
    } catch (IOException e) {
      throw Json.problem(e, lines.text().at(line.number()));
    }
  }
}
