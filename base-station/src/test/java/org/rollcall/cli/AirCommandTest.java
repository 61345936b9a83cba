package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class AirCommandTest {
  @TempDir private Path folder;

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
}
