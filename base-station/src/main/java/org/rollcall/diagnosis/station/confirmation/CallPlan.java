package org.rollcall.diagnosis.station.confirmation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.field.Field;
import org.rollcall.field.Links;
import org.rollcall.protocol.packet.FloodExtension;

/**
 * Who is to call which suspects, how often and for how long.
 *
 * @param roundTrip the survey's chance that the weakest of the first calls is acknowledged
 * @param transmissions how often each call must be on the air
 */
public record CallPlan(
    List<FloodExtension.Call> calls, double roundTrip, int transmissions, int gapMillis) {
  /**
   * The least time for which a suspect is tried. Under heavy Wi-Fi the air was seen to be unusable
   * for half a second at a stretch, and this is six times as long.
   */
  public static final long LEAST_MICROS = 3_000_000;

  /** Enough sends that some of them meet clear air, however calm the rounds have been. */
  private static final int LEAST_TRANSMISSIONS = 128;

  /** Enough for a link that loses nine frames in ten each way. */
  private static final int MOST_TRANSMISSIONS = 2048;

  /** An unacknowledged send takes about 12 ms, and a caller's neighbours need the air too. */
  private static final int SEND_MILLIS = 20;

  private record Caller(int number, double roundTrip) {}

  /**
   * Gives each suspect the answering neighbour with the best link, and then a second while there is
   * room. It makes no call at all if the suspects are too many to name.
   *
   * @param perFrame how many calls one flood can name
   */
  public static CallPlan of(
      LinkSurvey survey,
      SilenceEvidence evidence,
      BitSet suspects,
      BitSet silent,
      int perFrame,
      int mostFrames,
      int level) {
    int count = suspects.cardinality();
    int room = count > perFrame * mostFrames ? 0 : (count + perFrame - 1) / perFrame * perFrame;
    List<FloodExtension.Call> calls = new ArrayList<>();
    Map<Integer, Integer> loads = new HashMap<>();
    double weakest = 1;
    for (int turn = 0; turn < 2; turn++) {
      for (int suspect : room == 0 ? new int[0] : suspects.stream().toArray()) {
        Optional<Caller> caller =
            callers(survey.field(), suspect, silent)
                .filter(
                    one ->
                        survey.field().links().wired(one.number())
                            || loads.getOrDefault(one.number(), 0)
                                < FloodExtension.Calls.MOST_FOR_A_SENSOR)
                .filter(
                    one ->
                        calls.stream()
                            .noneMatch(
                                call -> call.caller() == one.number() && call.suspect() == suspect))
                .max(
                    Comparator.comparingDouble(Caller::roundTrip)
                        .thenComparingInt(one -> -loads.getOrDefault(one.number(), 0)));
        if (caller.isPresent() && calls.size() < room) {
          calls.add(new FloodExtension.Call(calls.size(), caller.get().number(), suspect));
          loads.merge(caller.get().number(), 1, Integer::sum);
          weakest = turn == 0 ? Math.min(weakest, caller.get().roundTrip()) : weakest;
        }
      }
    }
    int transmissions = evidence.triesToReach(weakest, 2, LEAST_TRANSMISSIONS, MOST_TRANSMISSIONS);
    int sends = transmissions / FloodExtension.Calls.TRANSMISSIONS_PER_SEND;
    int busiest = loads.values().stream().max(Integer::compare).orElse(1);
    long gapMillis =
        Math.max(LEAST_MICROS / 1000 / sends + 1, (long) SEND_MILLIS * busiest * (1 + level));
    return new CallPlan(calls, weakest, transmissions, (int) gapMillis);
  }

  /** How long the calls take, with a tenth to spare for the chance in their gaps. */
  public long micros() {
    return calls.isEmpty()
        ? LEAST_MICROS
        : 1100L * gapMillis * (transmissions / FloodExtension.Calls.TRANSMISSIONS_PER_SEND + 1);
  }

  private static Stream<Caller> callers(Field field, int suspect, BitSet silent) {
    Links links = field.links();
    int node = field.nodeOf()[suspect];
    return IntStream.range(links.start()[node], links.start()[node + 1])
        .filter(link -> links.relays(links.neighbour()[link]))
        .mapToObj(
            link ->
                new Caller(
                    field.numberAt()[links.neighbour()[link]],
                    links.outward(link) * links.inward(link)))
        .filter(caller -> !silent.get(caller.number()));
  }
}
