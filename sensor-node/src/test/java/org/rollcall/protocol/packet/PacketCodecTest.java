package org.rollcall.protocol.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.protocol.FlagChange;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;
import org.rollcall.protocol.ReplyAggregate;
import org.rollcall.protocol.ReplyHeader;
import org.rollcall.protocol.SensorSelection;
import org.rollcall.protocol.buffer.ReplyBuffer;

/** The test vectors of docs/protocol.md. */
class PacketCodecTest {
  private static final Query COUNT =
      new Query(
          77,
          54,
          2,
          SensorSelection.numbers(1, 54),
          false,
          new ReplyAggregate.Count(),
          FlagChange.none(0));
  private static final byte[] ATTENDANCE =
      new Query(
              77,
              54,
              2,
              SensorSelection.NOBODY,
              false,
              new ReplyAggregate.Count(),
              FlagChange.none(0))
          .encode();

  private static byte[] listing(int numbers) {
    var bitmap =
        new ReplyAggregate.Listing(
            new ReplyAggregate.Bitmap(numbers), ReplyAggregate.Listing.Style.SHORTEST, 40);
    return new Query(
            77, 54, 2, SensorSelection.numbers(1, numbers), false, bitmap, FlagChange.none(0))
        .encode();
  }

  static Stream<Arguments> vectors() {
    var calls =
        new FloodExtension.Calls(
            128,
            94,
            List.of(new FloodExtension.Call(0, 12, 13), new FloodExtension.Call(1, 14, 13)));
    return Stream.of(
        Arguments.of(
            "10 0100 00 23 a01f 00 00 01004d0000003602003600",
            new Packet.Flood(1, 0, 35, 4000, 0, 0, FloodExtension.Plain.NONE, COUNT.encode())),
        Arguments.of(
            "11 0300 02 23 a01f b817 03 8001 5e 00 02 0c0d 0e0d 00184d00000036020028",
            new Packet.Flood(3, 2, 35, 4000, 3000, 3, calls, listing(54))),
        Arguments.of(
            "12 0400 02 23 a01f 00 00 01104d0000003602003a0028",
            new Packet.Flood(4, 2, 35, 4000, 0, 0, FloodExtension.Plain.CALL_RESULTS, listing(58))),
        Arguments.of(
            "13 0500 02 23 a01f 00 00 c096b102 01 03 00004d000000360200",
            new Packet.Flood(
                5, 2, 35, 4000, 0, 0, new FloodExtension.Schedule(5_000_000, 1, 3), ATTENDANCE)),
        Arguments.of("14 0100 80", new Packet.Uplink(1, 0, true, new byte[0])),
        Arguments.of(
            "14 0100 01 040000002b4b8045 01",
            new Packet.Uplink(1, 1, false, Reply.of(COUNT, 7, 6))),
        Arguments.of("15", Packet.Bare.CALL),
        Arguments.of("16 0500 040000002bef9906", new Packet.Report(5, true, ReplyHeader.of(5, 7))),
        Arguments.of("17 0500 040000002bef9906", new Packet.Report(5, false, ReplyHeader.of(5, 7))),
        Arguments.of("18 0500 03 c0929d1d", new Packet.Beacon(5, 3, 61_294_912)),
        Arguments.of("19", Packet.Bare.KNOCK));
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void aPacketHasTheBytesThatTheManualGives(String hex, Packet packet) throws IOException {
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));

    assertThat(PacketCodec.encode(packet)).isEqualTo(bytes);
    assertThat(PacketCodec.decode(bytes)).usingRecursiveComparison().isEqualTo(packet);
    if (packet instanceof Packet.Flood flood) {
      assertThat(PacketCodec.floodPrefix(flood.round(), flood.extension()))
          .isEqualTo(Arrays.copyOf(bytes, 3));
    }
    assertThat(Files.readString(Path.of("../docs/protocol.md"))).contains("`" + hex + "`");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "10",
        "1001",
        "1a",
        "11 0300 02 23 00 00 00 01 01 00 00",
        "24 0100 80",
        "16 0500 04",
        "18 0500 03 ffffffffffffffff01",
        "18 0500 ffffffff7f 00",
        "11 0300 02 23 00 00 00 01 01 00 7f 0c0d"
      })
  void whatIsCutShortOrOfAnotherVersionIsNoPacket(String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));

    assertThat(PacketCodec.decode(bytes)).isNull();
  }

  @Test
  void noBytesMakeTheDecoderOrAReplyThrow() {
    var random = new SplittableRandom(1);
    var listing =
        new ReplyAggregate.Listing(
            new ReplyAggregate.PowerSums(40, 59), ReplyAggregate.Listing.Style.SHORTEST, 20);
    int taken = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      byte[] bytes = new byte[1 + random.nextInt(30)];
      random.nextBytes(bytes);
      ReplyBuffer reply =
          ReplyBuffer.empty(
              new Query(77, 54, 2, COUNT.selection(), false, listing, FlagChange.none(0)));
      if (reply.accepts(bytes)) {
        reply.add(bytes);
        taken++;
      }
      Query.decodeChecked(bytes, 54);
      bytes[0] = (byte) (0x10 + random.nextInt(10));
      taken += PacketCodec.decode(bytes) == null ? 0 : 1;
    }

    assertThat(taken).isBetween(10_000, 35_000);
  }
}
