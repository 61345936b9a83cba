package org.rollcall.input.layout.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rollcall.field.signal.DeliveryHistory;
import org.rollcall.input.layout.format.K7TraceReader.Pair;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.HeapBudget;

/**
 * Turns the rows of a K7 trace into each link's delivery through time. A measurement holds until
 * the next that could have heard the link, and the first holds from the trace's start.
 */
final class K7Histories {
  private static final int BYTES_PER_ROW = 80;
  private static final int BYTES_PER_STEP = 36;
  private static final long LAST_SECOND = 100_000_000_000L;

  /** On average. Senders who take turns share a second only by chance. */
  private static final double SENDERS_IN_A_SWEEP = 1.25;

  private record Row(Pair link, long seconds, double delivery) {}

  private final Map<String, List<Row>> rowsByChannel = new TreeMap<>();
  private final HeapBudget budget;
  private long firstSecond;
  private long lengthSeconds;

  K7Histories(HeapBudget budget) {
    this.budget = budget;
  }

  void add(Pair link, String channel, long seconds, double delivery, FileLine place) {
    budget.spend(BYTES_PER_ROW, place);
    rowsByChannel
        .computeIfAbsent(channel, unused -> new ArrayList<>())
        .add(new Row(link, seconds, delivery));
  }

  /** For each link that was ever heard, its mean over the channels of each moment. */
  Map<Pair, DeliveryHistory> build(boolean inBursts, FileLine end) {
    measureLength(end);
    Map<Pair, Map<String, DeliveryHistory>> links = new HashMap<>();
    rowsByChannel.forEach(
        (channel, rows) ->
            onOneChannel(rows, inBursts, end)
                .forEach(
                    (link, history) ->
                        links
                            .computeIfAbsent(link, unused -> new TreeMap<>())
                            .put(channel, history)));
    List<String> named =
        links.values().stream()
            .flatMap(own -> own.keySet().stream())
            .filter(channel -> !channel.equals(K7TraceReader.ANY_CHANNEL))
            .distinct()
            .sorted()
            .toList();
    Map<Pair, DeliveryHistory> means = new HashMap<>();
    links.forEach(
        (link, own) -> {
          boolean hops = inBursts && !named.isEmpty();
          List<DeliveryHistory> parts =
              hops
                  ? named.stream()
                      .map(channel -> own.getOrDefault(channel, own.get(K7TraceReader.ANY_CHANNEL)))
                      .filter(Objects::nonNull)
                      .toList()
                  : List.copyOf(own.values());
          means.put(link, DeliveryHistory.mean(parts, hops ? named.size() : parts.size()));
        });
    return means;
  }

  /** The last measurement lasts as long as the others do on average. */
  private void measureLength(FileLine end) {
    long[] times = times(rowsByChannel.values().stream().flatMap(List::stream).toList());
    if (times.length < 2) {
      throw end.problem(
          "the rows are all of one time, so there is nothing to play; leave out --play-links");
    }
    firstSecond = times[0];
    long span = times[times.length - 1] - firstSecond;
    // Times in milliseconds would play a thousand times too slowly.
    if (firstSecond < -LAST_SECOND || times[times.length - 1] > LAST_SECOND) {
      throw end.problem(
          "a datetime lies beyond the year 5000; expected a date, or a number of seconds");
    }
    lengthSeconds = span + span / (times.length - 1);
  }

  private Map<Pair, DeliveryHistory> onOneChannel(List<Row> rows, boolean inBursts, FileLine end) {
    rows.sort(Comparator.comparingLong(Row::seconds));
    List<Row> heard = rows.stream().filter(row -> row.delivery() > 0).toList();
    Map<Integer, long[]> bursts = inBursts ? burstsBySender(heard) : Map.of();
    Map<Pair, DeliveryHistory> histories = new HashMap<>();
    rows.stream()
        .collect(Collectors.groupingBy(Row::link))
        .forEach(
            (link, own) -> {
              if (own.stream().anyMatch(row -> row.delivery() > 0)) {
                // A row of a burst counts from the burst's start, and any other from its own time.
                LongStream ownTimes =
                    own.stream()
                        .filter(row -> !inBursts || row.delivery() == 0)
                        .mapToLong(Row::seconds);
                long[] starts =
                    LongStream.concat(
                            Arrays.stream(bursts.getOrDefault(link.sender(), new long[0])),
                            ownTimes)
                        .sorted()
                        .distinct()
                        .toArray();
                budget.spend((long) BYTES_PER_STEP * starts.length, end);
                histories.put(link, history(own, starts));
              }
            });
    return histories;
  }

  /**
   * When each sender sent. Where senders often share their times, those are sweeps of the whole
   * field, and a sender with no row in one was heard by nobody.
   */
  private static Map<Integer, long[]> burstsBySender(List<Row> heard) {
    Map<Integer, List<Row>> bySender =
        heard.stream().collect(Collectors.groupingBy(row -> row.link().sender()));
    long[] all = times(heard);
    long sendings = bySender.values().stream().mapToLong(rows -> times(rows).length).sum();
    boolean inSweeps = sendings >= SENDERS_IN_A_SWEEP * all.length;
    Map<Integer, long[]> bursts = new HashMap<>();
    bySender.forEach(
        (sender, rows) ->
            bursts.put(
                sender,
                inSweeps
                    ? all
                    : K7TraceReader.burstSeconds(
                        rows.stream()
                            .mapToLong(row -> K7TraceReader.byTime(row.seconds(), row.link()))
                            .toArray())));
    return bursts;
  }

  /** Each step delivers the mean of its rows that heard anything, or else nothing. */
  private DeliveryHistory history(List<Row> rows, long[] starts) {
    float[] delivery = new float[starts.length];
    int[] counts = new int[starts.length];
    for (Row row : rows) {
      int found = Arrays.binarySearch(starts, row.seconds());
      int step = found < 0 ? -found - 2 : found;
      if (row.delivery() > 0) {
        delivery[step] += (float) (row.delivery() - delivery[step]) / ++counts[step];
      }
    }
    long[] seconds =
        IntStream.rangeClosed(0, starts.length)
            .mapToLong(
                step ->
                    step == 0
                        ? 0
                        : step == starts.length ? lengthSeconds : starts[step] - firstSecond)
            .toArray();
    return new DeliveryHistory(seconds, delivery);
  }

  private static long[] times(List<Row> rows) {
    return rows.stream().mapToLong(Row::seconds).sorted().distinct().toArray();
  }
}
