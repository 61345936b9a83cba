package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketRadioCommandTest {
  private static final String FIELD = "diagnose -q --json --grid 6x6 --dead 8 ";

  @TempDir Path folder;

  private List<String[]> sensors() throws IOException {
    return Files.readAllLines(folder.resolve("sensors.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }

  @Test
  void eachSensorsFourStatesAddUpToTheRunAndItsEnergyToTheReport() throws IOException {
    JsonNode radio =
        CommandResult.of(FIELD + "--radio csma --loss 0.1 --out " + folder).json().get("radio");

    assertThat(radio.get("model").asText()).isEqualTo("csma");
    assertThat(radio.get("collisions").asLong()).isPositive();
    assertThat(sensors())
        .hasSize(36)
        .allSatisfy(
            row ->
                assertThat(
                        Arrays.stream(row, 6, 10)
                            .map(BigDecimal::new)
                            .reduce(BigDecimal.ZERO, BigDecimal::add))
                    .isEqualByComparingTo(radio.get("seconds").decimalValue()));
    assertThat(sensors().get(7)).startsWith("8", "0", "0", "", "");
    assertThat(sensors()).anyMatch(row -> row[3].equals("station") && row[4].equals("1"));
    double joules = radio.get("joules").asDouble();
    assertThat(sensors().stream().mapToDouble(row -> Double.parseDouble(row[1])).sum())
        .isCloseTo(joules, within(1e-9));
    assertThat(radio.get("joulesBy").valueStream().mapToDouble(JsonNode::asDouble).sum())
        .isCloseTo(joules, within(1e-9));
    assertThat(sensors().get(radio.get("busiestSensor").asInt() - 1)[1])
        .isEqualTo(radio.get("busiestSensorJoules").asText());
    assertThat(CommandResult.of("replay -q " + folder).out()).contains("the same");
  }

  @ParameterizedTest
  @CsvSource({"ideal", "csma"})
  void energyFollowsTheVoltageAndTheCurrents(String model) throws IOException {
    String line = FIELD + "--radio " + model;
    JsonNode usual = CommandResult.of(line).json().at("/radio/joulesBy");
    JsonNode other =
        CommandResult.of(line + " --voltage 1.5 --send-current 34800uA --listen-current 4.7mA")
            .json()
            .at("/radio/joulesBy");

    assertThat(other.get("sending")).isEqualTo(usual.get("sending"));
    assertThat(other.get("receiving").asDouble()).isEqualTo(usual.get("receiving").asDouble() / 2);
    assertThat(other.get("listening").asDouble()).isEqualTo(usual.get("listening").asDouble() / 8);
  }

  @Test
  void aCaptureHoldsEveryFrameInOrderOfTime() throws IOException {
    Path file = folder.resolve("air.pcap");
    JsonNode radio = CommandResult.of(FIELD + "--radio csma --pcap " + file).json().get("radio");
    var bytes = ByteBuffer.wrap(Files.readAllBytes(file));

    assertThat(List.of(bytes.getInt(0), bytes.getInt(20))).containsExactly(0xA1B2C3D4, 195);
    long frames = 0;
    long onAir = 0;
    double last = 0;
    for (int at = 24; at < bytes.limit(); at += 16 + bytes.getInt(at + 8)) {
      double seconds = bytes.getInt(at) + bytes.getInt(at + 4) / 1e6;
      assertThat(seconds).isBetween(last, radio.get("seconds").asDouble());
      last = seconds;
      frames++;
      onAir += 6 + bytes.getInt(at + 8);
    }
    assertThat(List.of(frames, onAir))
        .containsExactly(radio.get("frames").asLong(), radio.get("bytes").asLong());
    CommandResult.of(FIELD + "--radio csma --pcap " + file).assertRefused("exists already");
  }

  @Test
  void macRunsTheStandardsOwnMethod() throws IOException {
    String line = "mac --algorithm csma --active 4 --payload 20 --trials 200 --json";
    JsonNode star = CommandResult.of(line).json();

    assertThat(star.at("/delivered/mean").asDouble()).isGreaterThan(0.95);
    assertThat(star.at("/milliseconds/ci95").asDouble()).isPositive();
    assertThat(CommandResult.of(line + " --hidden").json().at("/delivered/mean").asDouble())
        .isLessThan(0.4);
    assertThat(
            CommandResult.of(line + " --broadcast")
                .json()
                .at("/transmissionsPerSender/mean")
                .asDouble())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "diagnose --grid 3x3 --radio tsch; ideal or csma",
        "diagnose --grid 3x3 --pcap air.pcap; needs --radio csma",
        "diagnose --grid 3x3 --range 15 --interference-range 12; no less than the range",
        "diagnose --grid 3x3 --sleep-current 20A; a current such as",
        "diagnose --grid 300x300 --radio csma --payload 116; extended addresses",
        "mac --algorithm csma --active 0; --active",
        "mac --algorithm csma --active 2 --hidden --broadcast; give one",
        "mac --algorithm csma --active 2 --split 0.4; --split does not go with",
        "mac --devices 9 --active 2 --hidden; go with --algorithm csma"
      })
  void refusesBadInputInOneLine(String line, String cause) {
    CommandResult.of(line).assertRefused(cause);
  }
}
