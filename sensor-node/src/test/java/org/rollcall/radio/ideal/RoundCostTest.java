package org.rollcall.radio.ideal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.field.Area;
import org.rollcall.field.Field;
import org.rollcall.field.Fields;
import org.rollcall.field.NodeRadioTraits;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.protocol.buffer.ReplyBuffer;
import org.rollcall.protocol.buffer.UplinkOutcome;
import org.rollcall.radio.RoundTree;
import org.rollcall.sensor.QueryResponder;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.FieldAction;
import org.rollcall.state.FieldState;
import org.rollcall.state.TimedFault;
import org.rollcall.state.hardware.RadioState;

/** The radio's quick ways to cost a round, each held against a slow and plain one. */
class RoundCostTest {
  private static final Field FIELD = withEndDevices(Fields.lattice(20), 21, 150, 399);

  private static Field withEndDevices(Field field, int... numbers) {
    var endDevices = new BitSet();
    Arrays.stream(numbers).forEach(endDevices::set);
    return field.with(new NodeRadioTraits(new double[0], endDevices));
  }

  private static Query query(int copies, SensorSelection selection, ReplyAggregate aggregate) {
    return new Query(1, FIELD.sensors(), copies, selection, false, aggregate, FlagChange.none(0));
  }

  /** With batteries, however large, every frame is charged by itself and in order of time. */
  @ParameterizedTest
  @CsvSource({"0, 1, 32", "0, 3, 1", "0.2, 2, 32", "0.2, 2, 1"})
  void aRoundComesOutAsIfEveryFrameWereFollowed(double loss, int copies, int tries) {
    List<TimedFault> faults = new ArrayList<>();
    for (int i = 1; i <= 12; i++) {
      // At uneven times, so that some strike a flood, some a gathering, and many rounds are calm.
      faults.add(TimedFault.at(i * 1_370_011L, new FieldAction.Kill(new FieldAction.AtRandom(2))));
    }
    faults.add(TimedFault.beforeRound(9, new FieldAction.Revive(new FieldAction.AtRandom(1))));
    faults.add(TimedFault.at(3_000_000, new FieldAction.Jam(new Area(5, 5, 1), 700_000)));
    List<IdealRadio> radios =
        Stream.of(Double.POSITIVE_INFINITY, 1e3)
            .map(joules -> Fields.conditions(1, loss, joules, null, tries))
            .map(conditions -> new IdealRadio(new FieldState(FIELD, conditions, faults)))
            .toList();
    byte[] query = query(copies, SensorSelection.NOBODY, new ReplyAggregate.CountAndSum()).encode();

    for (int round = 0; round < 90; round++) {
      assertThat(account(radios.get(0), query)).isDeepEqualTo(account(radios.get(1), query));
      assertThat(radios.get(0).state().cost()).isEqualTo(radios.get(1).state().cost());
    }
    assertThat(radios.get(0).state().pendingFaults()).isZero();
  }

  /** By node: its place in the next round, and all that it has spent. */
  private static long[][] account(IdealRadio radio, byte[] query) {
    RoundTree tree = radio.round(query).tree();
    EnergyMeter meter = radio.state().meter();
    return IntStream.rangeClosed(0, FIELD.sensors())
        .mapToObj(
            node -> {
              int entry = tree.depthOf(node) == 0 ? 0 : tree.entryFrom(node);
              return new long[] {
                tree.parentOf(node),
                tree.framesIn()[entry],
                tree.uplink()[entry].hashCode(),
                meter.frames(node),
                meter.micros(node, RadioState.SENDING),
                meter.micros(node, RadioState.RECEIVING)
              };
            })
        .toArray(long[][]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "SHORTEST, 399, 0",
    "SHORTEST, 250, 0",
    "PACKED, 399, 0",
    "PACKED, 250, 0",
    "EACH, 250, 0",
    "SHORTEST, 399, 0.1",
    "SHORTEST, 250, 0.1",
    "PACKED, 250, 0.1"
  })
  void aListIsChargedForTheVeryFramesThatSensorsMakeOfIt(
      ReplyAggregate.Listing.Style style, int tested, double loss) {
    var listing = new ReplyAggregate.Listing(new ReplyAggregate.Bitmap(tested), style, 24);
    Query query = query(2, SensorSelection.numbers(1, tested), listing);
    var conditions = Fields.conditions(1, loss, Double.POSITIVE_INFINITY, null, 1);
    var radio = new IdealRadio(new FieldState(FIELD, conditions, List.of()));
    for (int round = 0; round < 5; round++) {
      long before = radio.state().cost().bytes();
      RoundTree tree = radio.round(query.encode()).tree();
      long broadcasts = Arrays.stream(tree.node()).filter(FIELD.links()::relays).count();

      assertThat(radio.state().cost().bytes() - before)
          .isEqualTo(2 * broadcasts * (17 + query.encode().length) + replyBytes(query, tree));
    }
  }

  /** Builds every reply as its sensor would. Each frame is tried once, and acknowledged or lost. */
  private static long replyBytes(Query query, RoundTree tree) {
    ReplyBuffer[] held =
        Arrays.stream(tree.node())
            .mapToObj(
                node ->
                    node == 0
                        ? ReplyBuffer.empty(query)
                        : new QueryResponder(FIELD.numberAt()[node]).answer(query))
            .toArray(ReplyBuffer[]::new);
    long bytes = 0;
    for (int entry :
        IntStream.range(1, held.length)
            .boxed()
            .sorted(Comparator.comparingInt(entry -> -tree.depth()[entry]))
            .toList()) {
      UplinkOutcome uplink = tree.uplink()[entry];
      for (int sent = 0; sent < uplink.frames(); sent++) {
        byte[] frame = held[entry].takeFrame();
        held[tree.parent()[entry]].add(frame);
        bytes += 17 + frame.length + 11;
      }
      assertThat(held[entry].isEmpty()).isEqualTo(uplink.whole());
      bytes += uplink.whole() ? 0 : 17 + held[entry].takeFrame().length;
    }
    return bytes;
  }
}
