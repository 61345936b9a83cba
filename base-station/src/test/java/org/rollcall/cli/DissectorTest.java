package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.output.saved.PcapFile;

/** The Wireshark dissector, run by a real tshark. */
class DissectorTest {

  private static final int PCAP_HEADER_BYTES = 24;

  @TempDir private Path folder;

  /** CI fails without tshark. */
  @BeforeAll
  static void needsTshark() {
    assumeTrue(
        System.getenv("CI") != null
            || Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(bin -> new File(bin, "tshark").canExecute()));
  }

  @Test
  void everyFrameOfDiagnosesAndOfAMonitorDecodes() throws Exception {
    String field = " -q --json --grid 5x5 --loss 0.1 --force --pcap " + folder.resolve("one.pcap");
    Path all = folder.resolve("all.pcap");
    for (String run :
        List.of(
            "diagnose --dead 7,9",
            "diagnose --dead 7,9 --algorithm deferral",
            "diagnose --dead 7,9 --algorithm sketch",
            "monitor --every 1min --for 7min --fault 90s:kill\t3 --fault 150s:revive\t3 --exact")) {
      CommandResult.of(run + " --radio csma" + field).json();
      byte[] capture = Files.readAllBytes(folder.resolve("one.pcap"));
      int from = Files.exists(all) ? PCAP_HEADER_BYTES : 0;
      Files.write(
          all,
          Arrays.copyOfRange(capture, from, capture.length),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
    List<String> rows =
        tshark(
            all, "wpan.frame_type", "rollcall.kind", "rollcall.reply.bytes", "_ws.expert.message");
    assertThat(rows.stream().distinct())
        .containsExactlyInAnyOrder(
            "0x0002|||",
            "0x0001|0||",
            "0x0001|1||",
            "0x0001|2||",
            "0x0001|3||",
            "0x0001|4||",
            "0x0001|5||",
            "0x0001|6||",
            "0x0001|8||",
            "0x0001|9||");
  }

  @Test
  void theManualsVectorsDecodeAndSpoiltOnesAreMalformed() throws Exception {
    List<String> packets = new ArrayList<>();
    Files.readAllLines(Path.of("../docs/protocol.md")).stream()
        .dropWhile(line -> !line.equals("### Test vectors"))
        .takeWhile(line -> !line.equals("## A query"))
        .filter(line -> line.startsWith("| `"))
        .forEach(line -> packets.add(line.split("`", -1)[1].replace(" ", "")));
    packets.addAll(List.of("10010000", "14010001040000002b4b80450100", "1f"));
    Path file = folder.resolve("vectors.pcap");
    try (PcapFile capture = PcapFile.create(file, false)) {
      packets.forEach(packet -> capture.add(0, frame(packet)));
    }
    assertThat(
            tshark(
                file,
                "_ws.col.Info",
                "rollcall.calls.caller",
                "rollcall.time",
                "rollcall.reply.fingerprint",
                "rollcall.reply.lane"))
        .containsExactly(
            "FLOOD, round 1, hop 0: count of 54 keys||||",
            "FLOOD with calls, round 3, hop 2: list of 54 keys|12,14|||",
            "FLOOD for the calls' results, round 4, hop 2: list of 58 keys||||",
            "FLOOD with a schedule, round 5, hop 2: attendance||5000000||",
            "UPLINK, round 1: join||||",
            "UPLINK, round 1: 1 answered, done|||0x45804b2b|1",
            "CALL||||",
            "REPORT of a relay, tree 5: 1 answered|||0x0699ef2b|",
            "REPORT of an end device, tree 5: 1 answered|||0x0699ef2b|",
            "BEACON, tree 5||61294912||",
            "KNOCK||||",
            "FLOOD, malformed||||",
            "UPLINK, malformed|||0x45804b2b|1",
            "Unknown, malformed||||");
  }

  /** A broadcast of the station, with its checksum. */
  private static byte[] frame(String packet) {
    byte[] frame = HexFormat.of().parseHex("4198004352ffff0000" + packet + "0000");
    int crc = 0;
    for (int bit = 0; bit < 8 * (frame.length - 2); bit++) {
      crc = (crc >>> 1) ^ (((crc ^ (frame[bit / 8] >> (bit % 8))) & 1) * 0x8408);
    }
    frame[frame.length - 2] = (byte) crc;
    frame[frame.length - 1] = (byte) (crc >> 8);
    return frame;
  }

  private static List<String> tshark(Path capture, String... fields)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "tshark -n -X lua_script:../deploy/wireshark/rollcall.lua -T fields -E separator=| -r"
                    .split(" ")));
    command.add(capture.toString());
    Arrays.stream(fields).forEach(field -> command.addAll(List.of("-e", field)));
    Process tshark =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String rows = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(tshark.waitFor()).isZero();
    return rows.lines().toList();
  }
}
