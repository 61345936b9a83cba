package org.rollcall.input.layout.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.table.Column;
import org.rollcall.input.layout.table.Lines;
import org.rollcall.input.layout.table.Schema;
import org.rollcall.input.layout.table.Table;
import org.rollcall.input.layout.text.JsonText;
import org.rollcall.input.layout.text.Text;

/**
 * Reads a K7 connectivity trace. A link's delivery is what a radio that hops over all channels
 * would see: the mean over the channels of each channel's mean over time. A trace has no row for a
 * burst that nobody heard, so a channel on which a link never appears counts as 0.
 */
public final class K7Trace {
  public static final String START =
      "(?i)^\\s*\\{[^\\r\\n]*+\\s*+[^\\r\\n:{]*\\b(?:datetime|src)\\b(?!\"?\\h*:)";

  private static final int BYTES_PER_ENTRY = 250;

  /** What a row with an empty channel holds for: every channel that has no rows of its own. */
  private static final String ANY_CHANNEL = "";

  private record Pair(int sender, int receiver) {}

  private K7Trace() {}

  public static void read(Text text, Draft draft) {
    var links = draft.links;
    var lines = new Lines(text);
    var header = header(lines);
    var table = Table.open(lines, Schema.K7, draft.hints);
    var channels = new HashSet<String>();
    var means = new LinkedHashMap<Pair, Map<String, DoubleSummaryStatistics>>();
    while (table.next()) {
      var place = table.place();
      var pair =
          new Pair(
              links.node(table.id(Column.SRC), place), links.node(table.id(Column.DST), place));
      double delivery = table.number(Column.PDR, 0, 1);
      if (links.joins(pair.sender(), pair.receiver())) {
        var channel = table.cell(Column.CHANNEL);
        channels.add(channel);
        var mean =
            means
                .computeIfAbsent(pair, unused -> new TreeMap<>())
                .computeIfAbsent(channel, unused -> new DoubleSummaryStatistics());
        if (mean.getCount() == 0) {
          draft.budget.spend(BYTES_PER_ENTRY + 2L * channel.length(), place);
        }
        mean.accept(delivery);
      }
    }
    channels.remove(ANY_CHANNEL);
    // A channel that the header lists and no row has was not measured, or was filtered out.
    int count = Math.max(1, channels.size());
    means.forEach(
        (pair, byChannel) ->
            links.add(pair.sender(), pair.receiver(), delivery(byChannel, count), table.place()));
    draft.notes.add(text.describe("K7 trace"));
    draft.notes.add(
        "each link's pdr is averaged over time, then over "
            + count
            + " channels; a channel where it was never heard counts as 0");
    if (header.path("node_count").isInt()) {
      draft.notes.add("its header counts " + header.path("node_count").asInt() + " nodes");
    }
  }

  private static double delivery(Map<String, DoubleSummaryStatistics> byChannel, int channels) {
    var fallback = byChannel.remove(ANY_CHANNEL);
    double sum = fallback == null ? 0 : fallback.getAverage() * (channels - byChannel.size());
    for (var mean : byChannel.values()) {
      sum += mean.getAverage();
    }
    return sum / channels;
  }

  private static JsonNode header(Lines lines) {
    var line = Objects.requireNonNull(lines.next(), "the format was told by this line");
    try {
      return JsonText.MAPPER.readTree(line.text());
    } catch (IOException e) {
      throw JsonText.problem(e, lines.text().at(line.number()));
    }
  }
}
