package org.rollcall.input.layout.format;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rollcall.error.BadInputException;
import org.rollcall.field.signal.DeliveryHistory;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.table.ExpectedColumns;
import org.rollcall.input.layout.table.TableLines;
import org.rollcall.input.layout.table.TableReader;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.JsonInput;
import org.rollcall.input.layout.text.NumberParser;
import org.rollcall.input.layout.text.TextInput;
import org.rollcall.text.HumanReadable;

/**
 * Reads a K7 connectivity trace. A sender sends a burst on one channel, and only those who heard
 * some of it get a row. So on a channel a link delivers the sum of its rows over the sender's
 * bursts, and a radio that hops sees the mean over the channels. Some traces have no bursts, but
 * each link's own reports, and there a link delivers the mean of its rows.
 */
public final class K7TraceReader {
  public static final String START =
      "(?i)^\\s*\\{[^\\r\\n]*+\\s*+(?!/)[^\\r\\n:{]*\\b(?:datetime|src)\\b(?!\"?\\h*:)";

  private static final int BYTES_PER_ENTRY = 250;
  private static final int BYTES_PER_ROW = 24;
  private static final int CHANNELS_IN_A_LINE = 16;

  /** The rows of one burst may be ten seconds apart, and a sender's bursts are minutes apart. */
  private static final int BURST_GAP_SECONDS = 60;

  /** Room for any node's index. */
  private static final int NODE_BITS = 24;

  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{4})\\D(\\d\\d?)\\D(\\d\\d?)\\D(\\d\\d?)\\D(\\d\\d)(?:[:.-](\\d\\d))?.*");

  /** What a row with an empty channel holds for: every channel that has no rows of its own. */
  static final String ANY_CHANNEL = "";

  record Pair(int sender, int receiver) {}

  private record Sending(int sender, String channel) {}

  private final Map<Pair, Map<String, DoubleSummaryStatistics>> heard = new LinkedHashMap<>();

  /** The time and the receiver of each row, in one number that sorts by time. */
  private final Map<Sending, LongStream.Builder> rows = new HashMap<>();

  private final Set<String> channels = new HashSet<>();

  /** The rows of 0, which may have been filled in afterwards at any time and on any channel. */
  private final Map<Pair, Integer> zeros = new LinkedHashMap<>();

  /** Up to two of the numbers of frames that the rows say were sent. */
  private final Set<String> txCounts = new HashSet<>();

  /** The channels that {@code --channel} has left out. */
  private final Set<String> otherChannels = new TreeSet<>();

  private final SiteDraft draft;
  private final K7Histories histories;
  private Map<Pair, DeliveryHistory> played = Map.of();
  private boolean anyOnOneChannel;

  private K7TraceReader(SiteDraft draft) {
    this.draft = draft;
    this.histories = new K7Histories(draft.budget);
  }

  public static void read(SiteDraft draft) {
    var header = JsonInput.firstLine(draft.text);
    var nodeCount = header.text("node_count");
    var lines = new TableLines(draft.text);
    lines.next();
    var table = TableReader.open(lines, ExpectedColumns.K7, draft.hints);
    var trace = new K7TraceReader(draft);
    long summaries = 0;
    while (table.next()) {
      // A row that is cut short lacks its ends too, so the last cell is looked at first.
      double delivery = table.number(ColumnMeaning.PDR, 0, 1);
      if (table.cell(ColumnMeaning.SRC).isEmpty() || table.cell(ColumnMeaning.DST).isEmpty()) {
        summaries++;
      } else {
        trace.add(table, delivery);
      }
    }
    draft.noteFormat("K7 trace");
    if (trace.heard.isEmpty() && !trace.otherChannels.isEmpty()) {
      throw draft.text.problem(
          "nothing was heard on channel %s; give --channel one of %s",
          String.valueOf(draft.reading.channel()),
          HumanReadable.ids(List.copyOf(trace.otherChannels), CHANNELS_IN_A_LINE));
    }
    boolean inBursts =
        header.has("tx_length") || draft.reading.firstRules() || trace.looksLikeBursts();
    if (draft.reading.played() && !trace.heard.isEmpty()) {
      trace.played = trace.histories.build(inBursts, table.place());
    }
    if (inBursts) {
      trace.averageBursts(table.place());
    } else {
      trace.averageReports(table.place());
    }
    draft.note("rows with an empty src or dst, which sum up several links, left out", summaries);
    if (nodeCount.matches("\\d+")) {
      draft.notes.add("its header counts " + nodeCount + " nodes");
    }
  }

  private void add(TableReader table, double delivery) {
    var place = table.place();
    int sender = draft.links.node(table.id(ColumnMeaning.SRC), place);
    int receiver = draft.links.node(table.id(ColumnMeaning.DST), place);
    if (!draft.links.joins(sender, receiver)) {
      return;
    }
    var pair = new Pair(sender, receiver);
    var cell = table.cell(ColumnMeaning.CHANNEL);
    List<String> chosen = chosenChannels(cell);
    if (chosen.isEmpty()) {
      return;
    }
    if (draft.reading.played()) {
      long seconds = table.has(ColumnMeaning.DATETIME) ? seconds(table) : 0;
      chosen.forEach(channel -> histories.add(pair, channel, seconds, delivery, place));
    }
    if (draft.reading.firstRules()) {
      add(pair, cell, 0, delivery, place);
    } else if (delivery == 0) {
      draft.budget.spend(zeros.merge(pair, 1, Integer::sum) == 1 ? BYTES_PER_ENTRY : 0, place);
    } else {
      long seconds = table.has(ColumnMeaning.DATETIME) ? seconds(table) : 0;
      chosen.forEach(channel -> add(pair, channel, seconds, delivery, place));
      anyOnOneChannel = anyOnOneChannel || cell.matches("\\[?[\\d.]+\\]?");
      if (txCounts.size() < 2 && !table.cell(ColumnMeaning.TX_COUNT).isEmpty()) {
        txCounts.add(table.cell(ColumnMeaning.TX_COUNT));
      }
    }
  }

  /** An early form of the format lists channels, as in [11;12]. */
  private List<String> chosenChannels(String cell) {
    Integer wanted = draft.reading.channel();
    List<String> chosen = new ArrayList<>();
    for (var listed : cell.replace("[", "").replace("]", "").split(";", -1)) {
      var channel = listed.strip();
      if (wanted == null || channel.equals(ANY_CHANNEL) || NumberParser.alone(channel) == wanted) {
        chosen.add(channel);
      } else if (otherChannels.size() <= CHANNELS_IN_A_LINE) {
        otherChannels.add(channel);
      }
    }
    return chosen;
  }

  private void add(Pair pair, String channel, long seconds, double delivery, FileLine place) {
    channels.add(channel);
    var shares =
        heard
            .computeIfAbsent(pair, unused -> new TreeMap<>())
            .computeIfAbsent(channel, unused -> new DoubleSummaryStatistics());
    draft.budget.spend(
        BYTES_PER_ROW + (shares.getCount() == 0 ? 2 * (BYTES_PER_ENTRY + channel.length()) : 0),
        place);
    shares.accept(delivery);
    rows.computeIfAbsent(new Sending(pair.sender(), channel), unused -> LongStream.builder())
        .add(byTime(seconds, pair));
  }

  static long byTime(long seconds, Pair pair) {
    return (seconds << NODE_BITS) | pair.receiver();
  }

  /** A testbed's trace may lack tx_length, but its bursts are of one size and on one channel. */
  private boolean looksLikeBursts() {
    return txCounts.size() < 2 && anyOnOneChannel;
  }

  private void averageReports(FileLine end) {
    heard.forEach(
        (pair, byChannel) -> {
          var all = new DoubleSummaryStatistics();
          byChannel.values().forEach(all::combine);
          double mean = all.getSum() / (all.getCount() + zeros.getOrDefault(pair, 0));
          draft.links.add(pair.sender(), pair.receiver(), mean, played.get(pair), end);
        });
    addUnheard(end);
    draft.notes.add(
        "the header has no tx_length, and the rows are taken as each link's own reports: a link's pdr is the mean of its rows");
  }

  private void addUnheard(FileLine end) {
    zeros.keySet().stream()
        .filter(pair -> !heard.containsKey(pair))
        .forEach(pair -> draft.links.add(pair.sender(), pair.receiver(), 0, end));
  }

  private void averageBursts(FileLine end) {
    var bursts = new HashMap<Sending, Integer>();
    rows.forEach(
        (sending, times) -> bursts.put(sending, burstSeconds(times.build().toArray()).length));
    channels.remove(ANY_CHANNEL);
    // A channel that the header lists and no row has was not measured, or was filtered out.
    int count = Math.max(1, channels.size());
    boolean byRows = draft.reading.firstRules();
    for (var link : heard.entrySet()) {
      double sum = 0;
      for (var channel : link.getValue().entrySet()) {
        var shares = channel.getValue();
        long sent =
            byRows
                ? shares.getCount()
                : bursts.getOrDefault(new Sending(link.getKey().sender(), channel.getKey()), 1);
        int standsFor =
            channel.getKey().equals(ANY_CHANNEL) ? count + 1 - link.getValue().size() : 1;
        sum += shares.getSum() / sent * standsFor;
      }
      draft.links.add(
          link.getKey().sender(),
          link.getKey().receiver(),
          sum / count,
          played.get(link.getKey()),
          end);
    }
    addUnheard(end);
    if (!byRows) {
      draft.notes.add(
          ("a burst of which a receiver heard nothing has no row or a row of 0, and counts as 0; the format does not mark bursts,"
                  + " so a new one is taken to start after a gap of %s s, or when a receiver comes up again")
              .formatted(BURST_GAP_SECONDS));
    }
    draft.notes.add(
        "each link's pdr is averaged over %s, then over %s channels; a channel where it was never heard counts as 0"
            .formatted(byRows ? "its rows" : "the sender's bursts", count));
  }

  /** When each of one sender's bursts began, given its rows {@link #byTime}. */
  static long[] burstSeconds(long[] rows) {
    // Rows of one time keep their order, unless the file is sorted by something else.
    if (IntStream.range(1, rows.length)
        .anyMatch(i -> (rows[i] >> NODE_BITS) < (rows[i - 1] >> NODE_BITS))) {
      Arrays.sort(rows);
    }
    var receivers = new HashSet<Long>();
    var bursts = LongStream.builder().add(rows[0] >> NODE_BITS);
    for (int i = 0; i < rows.length; i++) {
      long receiver = rows[i] & ((1 << NODE_BITS) - 1);
      if (receivers.contains(receiver)
          || (i > 0 && (rows[i] >> NODE_BITS) - (rows[i - 1] >> NODE_BITS) > BURST_GAP_SECONDS)) {
        bursts.add(rows[i] >> NODE_BITS);
        receivers.clear();
      }
      receivers.add(receiver);
    }
    return bursts.build().toArray();
  }

  private static long seconds(TableReader table) {
    var cell = table.cell(ColumnMeaning.DATETIME);
    var time = TIME.matcher(cell);
    try {
      if (time.matches()) {
        int[] part =
            IntStream.rangeClosed(1, 6)
                .map(i -> time.group(i) == null ? 0 : Integer.parseInt(time.group(i)))
                .toArray();
        return LocalDateTime.of(part[0], part[1], part[2], part[3], part[4], part[5])
            .toEpochSecond(ZoneOffset.UTC);
      }
      return Long.parseLong(cell.replaceFirst("\\.\\d*$", ""));
    } catch (DateTimeException | NumberFormatException e) {
      throw table.problem(
          "datetime is %s; expected a time such as 2018-01-11T16:32:22", FileLine.quote(cell));
    }
  }

  /** Whether the first line is JSON that ends there, and so is not the start of a longer value. */
  public static boolean hasHeader(TextInput text) {
    try {
      return JsonInput.firstLine(text).isObject();
    } catch (BadInputException e) {
      return false;
    }
  }
}
