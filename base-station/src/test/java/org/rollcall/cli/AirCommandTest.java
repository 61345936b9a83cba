package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.diagnosis.experiment.PublicData;

class AirCommandTest {
  /**
   * Four sweeps, 100 s apart. On channel 11, node 1 is weak in the second and unheard in the third.
   */
  private static final String SWEEPS =
"""
{"node_count": 3}
datetime,src,dst,channel,pdr
0,0,1,11,1
0,1,0,11,1
0,0,2,11,1
0,2,0,11,1
0,1,0,12,1
100,0,1,11,1
100,1,0,11,0.3
100,0,2,11,1
100,2,0,11,1
200,0,1,11,1
200,0,2,11,1
200,2,0,11,1
300,0,1,11,1
300,1,0,11,1
300,0,2,11,1
300,2,0,11,1
""";

  /** Of each 20 ms, the first 5 are loud. */
  private static final String BURSTS = "-50\n".repeat(5) + "-110\n".repeat(15);

  @TempDir private Path folder;

  /** What a probe's station heard, the last frame's strength, and the station's sensitivity. */
  private record Heard(BitSet frames, int rssi, int sensitivity, JsonNode report) {
    double share(int from, int to) {
      return frames.get(from, to).cardinality() / (double) (to - from);
    }
  }

  private Heard probe(String options) throws IOException {
    Path out = Files.createTempDirectory(folder, "run");
    JsonNode report =
        CommandResult.of(
                "run -q --json --firmware probe --drift-ppm 0 --out " + out + " " + options)
            .json();
    var frames = new BitSet();
    String[] words = {"", "", "", "0", "0"};
    for (String line : Files.readAllLines(out.resolve("nodes.log"))) {
      words = line.split(" ", -1);
      frames.set(Integer.parseInt(words[2]));
    }
    return new Heard(frames, Integer.parseInt(words[3]), Integer.parseInt(words[4]), report);
  }

  private static List<String> unzip(Path file) throws IOException {
    try (var in = new GZIPInputStream(Files.newInputStream(file))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }

  /** How many runs of lost frames there are among so many. */
  private static long runs(BitSet arrived, int frames) {
    return IntStream.range(0, frames)
        .filter(i -> !arrived.get(i) && (i == 0 || arrived.get(i - 1)))
        .count();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** From places such as "3 0;-7 6". */
  private Path layout(String places) throws IOException {
    var text = new StringBuilder("id,x,y\n");
    int id = 0;
    for (String place : places.split(";", -1)) {
      text.append(++id + "," + place.replace(' ', ',') + "\n");
    }
    return write("layout.csv", text.toString());
  }

  private static double delivered(String options) throws IOException {
    return CommandResult.of("mac --algorithm csma --trials 1500 --json " + options)
        .json()
        .at("/delivered/mean")
        .asDouble();
  }

  @ParameterizedTest(name = "{0}, {1}, {2} bytes")
  @CsvFileSource(resources = "/ns3-signal.csv")
  void logDistanceAgreesWithNs3(String name, String mode, int payload, double share, String senders)
      throws IOException {
    String options =
        "--propagation log-distance --base 0,0 --layout %s --payload %s --broadcast=%s"
            .formatted(layout(senders), payload, mode.equals("broadcast"));

    assertThat(delivered(options)).isCloseTo(share, within(0.06));
  }

  @ParameterizedTest
  @CsvSource({
    "'', -77, -106",
    "--tx-power -10 --loss-exponent 2 --loss-at-1m 40, -70, -106",
    "--chip cc2538, -77, -97",
    "--chip cc2538 --sensitivity -90, -77, -90"
  })
  void aFrameReportsItsLevel(String options, int rssi, int sensitivity) throws IOException {
    Heard heard =
        probe(
            ("--set gap=9000 --for 1s --base 0,0 --propagation log-distance --layout "
                    + layout("10 0")
                    + " "
                    + options)
                .strip());

    assertThat(List.of(heard.rssi(), heard.sensitivity())).containsExactly(rssi, sensitivity);
  }

  @ParameterizedTest
  @CsvSource({"0.2, -3", "0.99, 0", "1, 30"})
  void aWeakOneWayLinkCarriesItsShareAtTheLevelThatGivesIt(double rate, int margin)
      throws IOException {
    Heard heard =
        probe(
            "--set gap=5000 --for 20s --base-id 0 --links "
                + write("links", "0 2 1\n2 0 1\n1 0 " + rate));

    assertThat(heard.share(0, 4000)).isCloseTo(rate, within(0.02));
    assertThat(heard.rssi() - heard.sensitivity()).isEqualTo(margin);
  }

  @Test
  void aRadioThatIsToldToSendAndSleepSendsAtOnceAndStartsUpForTheNext() throws IOException {
    CommandResult.of(
            "run -q --json --firmware probe --drift-ppm 0 --grid 1x1 --for 1s --set gap=600000 --set sleep=yes --start-up-time 3ms --out "
                + folder)
        .json();

    // A reaction, a turnaround and the frame take 2.376 ms.
    assertThat(Files.readAllLines(folder.resolve("nodes.log")))
        .extracting(line -> line.split(" ", -1)[0])
        .containsExactly("0.002376", "0.605376");
  }

  @Test
  void singleOptionsOverrideAChip() throws IOException {
    CommandResult.of(
            "diagnose -q --json --grid 2x2 --chip nrf52840 --sleep-current 9uA --out " + folder)
        .json();

    assertThat(folder.resolve("scenario.conf"))
        .content()
        .contains(
            "send-current = \"4.8\"",
            "listen-current = \"4.6\"",
            "sleep-current = \"0.009\"",
            "start-up-time = \"0.00036s\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--range 20", "--propagation log-distance"})
  void noiseSpoilsTheFramesThatItMeetsAndOnlyInItsArea(String model) throws IOException {
    String options =
        "--set gap=7000 --for 14s --base 0,0 %s --layout %s --noise %s"
            .formatted(model, layout("10 0"), write("noise", BURSTS));
    Heard noisy = probe(options);

    // A frame lies in two readings, so 6 starts in 20 meet the 5 loud ones.
    assertThat(noisy.share(0, 2000)).isEqualTo(0.7);
    assertThat(noisy.report().at("/radio/collisions").asInt()).isEqualTo(600);
    assertThat(probe(options + " --noise-area 10,0,1").share(0, 2000)).isOne();
    Heard assessed = probe(options + " --noise-area 10,0,1 --set access=ASSESS");
    assertThat(assessed.report().at("/metrics/refused/max").asInt()).isEqualTo(500);
    // In one area both hear the same moment, so only a burst that begins after the assessment
    // spoils a frame.
    assertThat(probe(options + " --noise-area 0,0,50 --set access=ASSESS").share(0, 2000))
        .isEqualTo(0.7);
  }

  @ParameterizedTest
  @CsvSource({"0.68, 1", "0.7, 0"})
  void theSurveyHasALinksMeanUnderTheNoise(double least, int links) throws IOException {
    // A frame that starts at any moment misses the 5 ms in 20 - 5 - 1.184 of 20.
    JsonNode found =
        CommandResult.of(
                "inspect --json --grid 1x1 --min-link %s --noise %s"
                    .formatted(least, write("noise", BURSTS)))
            .json();

    assertThat(found.get("links").asInt()).isEqualTo(links);
  }

  @Test
  void aLinkUnderWiFiNoiseLosesTheRunsThatTheTracePredicts() throws IOException {
    Path file = PublicData.file("meyer-heavy.txt.gz");
    int[] dbm =
        unzip(file).stream()
            .filter(line -> !line.isBlank())
            .mapToInt(line -> Integer.parseInt(line.strip()))
            .toArray();
    // Frames 5 ms apart start at every reading once. At -87.5 dBm, a reading of -85 spoils one.
    var predicted = new BitSet();
    IntStream.range(0, dbm.length)
        .filter(i -> Math.max(dbm[5 * i % dbm.length], dbm[(5 * i + 1) % dbm.length]) < -85)
        .forEach(predicted::set);
    BitSet arrived =
        probe(
                "--set gap=5000 --for 984s --base 0,0 --propagation log-distance --loss-at-1m 87.5 --min-link 0.1 --layout %s --noise %s"
                    .formatted(layout("1 0"), file))
            .frames()
            .get(0, dbm.length);

    assertThat(dbm.length - arrived.cardinality())
        .isCloseTo(dbm.length - predicted.cardinality(), withinPercentage(3));
    assertThat(runs(arrived, dbm.length))
        .isCloseTo(runs(predicted, dbm.length), withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({
    "--channel 11, 1 0.3 0 1 1",
    "--channel 11 --start 100s, 0.3 0 1 1 0.3",
    "--seed 2, 1 0.65 0.5 1 1"
  })
  void aPlayedLinkDeliversEachSweepAndLoops(String options, String shares) throws IOException {
    Heard heard =
        probe(
            "--set gap=100000 --for 500s --base-id 0 --play-links --links %s %s"
                .formatted(write("trace", SWEEPS), options));

    for (int sweep = 0; sweep < 5; sweep++) {
      assertThat(heard.share(1000 * sweep, 1000 * sweep + 1000))
          .isCloseTo(Double.parseDouble(shares.split(" ", -1)[sweep]), within(0.05));
    }
    assertThat(heard.report().at("/warnings/0").asText()).contains("looped", "once");
  }

  @Test
  void whereSendersTakeTurnsABurstHoldsUntilItsSendersNext() throws IOException {
    String trace =
        "{\"tx_length\": 100}\ndatetime,src,dst,channel,pdr\n0,0,1,11,1\n100,1,0,11,1\n103,1,2,11,1\n200,0,1,11,1\n300,1,2,11,1\n400,0,1,11,1\n500,1,2,11,1\n502,1,0,11,1\n";
    Heard heard =
        probe(
            "--set gap=1000000 --for 550s --base-id 0 --play-links --links "
                + write("trace", trace));

    assertThat(heard.frames().stream())
        .containsExactlyElementsOf(
            IntStream.range(0, 550)
                .filter(second -> second < 300 || second >= 500)
                .boxed()
                .toList());
    assertThat(heard.report().get("warnings")).isEmpty();
  }

  @Test
  void aLinkOfTutornetDeliversWhatEachSweepSays() throws IOException {
    Path file = PublicData.file("tutornet.k7.gz");
    List<String[]> rows = unzip(file).stream().skip(2).map(row -> row.split(",", -1)).toList();
    List<String> times = rows.stream().map(row -> row[0]).distinct().toList();
    double[] said = new double[times.size()];
    rows.stream()
        .filter(row -> row[1].equals("1") && row[2].equals("0") && row[3].equals("15"))
        .forEach(row -> said[times.indexOf(row[0])] = Double.parseDouble(row[4]));
    int[] seconds =
        times.stream()
            .mapToInt(
                time ->
                    (int)
                        Duration.between(
                                LocalDateTime.parse(times.get(0)), LocalDateTime.parse(time))
                            .toSeconds())
            .toArray();
    Heard heard =
        probe("--set gap=3000000 --for 40h --base-id 0 --play-links --channel 15 --links " + file);

    for (int sweep = 0; sweep + 1 < seconds.length; sweep++) {
      double spread = Math.sqrt(said[sweep] * (1 - said[sweep]) / 300);
      assertThat(heard.share(seconds[sweep] / 3 + 1, seconds[sweep + 1] / 3))
          .as("sweep %s", sweep)
          .isCloseTo(said[sweep], within(4 * spread));
    }
  }

  @ParameterizedTest
  @CsvSource({"0s, []", "200s, [\"1\"]"})
  void theRefereeJudgesByTheLinksOfTheMoment(String start, String cutOff) throws IOException {
    JsonNode report =
        CommandResult.of(
                "diagnose -q --json --radio csma --base-id 0 --play-links --channel 11 --start %s --links %s"
                    .formatted(start, write("trace", SWEEPS)))
            .json();

    assertThat(report.at("/truth/cutOff")).hasToString(cutOff);
    assertThat(report.get("silent")).hasToString(cutOff);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--random 40 --propagation log-distance --range 9 --shadowing 4 --chip cc2650 --sensitivity -99 --noise NOISE --noise-area 5,5,9",
        "--links TRACE --base-id 0 --play-links --channel 11 --start 99.9s"
      })
  void aSavedRunReplaysWithoutItsTracesAndOnWorkers(String field) throws IOException {
    Path noise = write("noise", BURSTS);
    Path trace = write("trace", SWEEPS);
    Path saved = folder.resolve("saved");
    CommandResult.of(
            "diagnose -q --json --radio csma --dead 2 --out "
                + saved
                + " "
                + field.replace("NOISE", noise.toString()).replace("TRACE", trace.toString()))
        .json();
    Files.delete(noise);
    Files.delete(trace);
    CommandResult replay = CommandResult.of("replay -q --workers 2 " + saved);

    assertThat(replay.status()).as(replay.out() + replay.err()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
--grid 2x2 --noise FILE | -98;loud | line 2: the line is "loud"
--grid 2x2 --noise FILE | -98;#N/A | line 2: the line is "#N/A"
          --grid 2x2 --noise FILE | -98;98 | line 2: the line is "98"
--grid 2x2 --noise FILE | 0 -98;1 -97 | line 1: the line is "0 -98"
--grid 2x2 --noise FILE | ;# none | has no readings
--grid 2x2 --noise FILE --radio ideal | -98 | add --radio csma
--grid 2x2 --noise FILE --radio csma | -20 | no usable link to any sensor under this noise
--grid 2x2 --noise-area 0,0,5 | . | give --noise FILE
--grid 2x2 --shadowing 3 | . | goes with --propagation log-distance
--grid 2x2 --propagation log-distance --range 9 --tx-power 1 | . | without --range
--grid 2x2 --propagation log-distance --interference-range 900 | . | --weakest-signal
--grid 2x2 --sensitivity -90 --noise-floor -90 | . | only one of them
--grid 2x2 --chip cc1000 | . | cc2420 or nrf52840
--grid 2x2 --play-links | . | needs a K7 trace
--links FILE --channel 11 | 0 1;1 0 | need a K7 trace
--links FILE --propagation log-distance | 0 1;1 0 | measured links take the place
--links FILE --play-links | {};datetime,src,dst,channel,pdr;5,0,1,11,1;5,1,0,11,1 | nothing to play
--links TRACE --play-links | . | add --radio csma
--links TRACE --channel 26 | . | give --channel one of 11, 12
--links TRACE --start 5s | . | goes with --play-links
--links TRACE --play-links --start 400s | . | a time within the trace
""")
  void badAirGetsOneLine(String options, String lines, String cause) throws IOException {
    String file = write("file", lines.replace(';', '\n')).toString();

    CommandResult.of(
            "diagnose -q "
                + options.replace("FILE", file).replace("TRACE", write("trace", SWEEPS).toString()))
        .assertRefused(cause);
  }
}
