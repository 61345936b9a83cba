package org.rollcall.cli.control;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.cli.options.ClientOptions;
import org.rollcall.error.BadInputException;
import org.rollcall.live.server.LiveSession;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.text.HumanReadable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Whom to kill or revive, as a mixin. */
final class TargetOptions {

  @Parameters(paramLabel = "ID", description = "Sensors, with spaces or commas between.")
  private List<String> ids = new ArrayList<>();

  @Option(names = "--random", paramLabel = "K", description = "K sensors, picked at random.")
  private @Nullable String random;

  @Option(
      names = "--area",
      paramLabel = "X,Y,R",
      description = "The sensors within R metres of X,Y.")
  private @Nullable String area;

  @Mixin private ClientOptions station = new ClientOptions();

  /**
   * Has the station act, and gives the sensors that changed.
   *
   * @param own what the command's own option, named by {@code ownOption}, asks for
   */
  List<String> send(String route, ObjectNode own, String ownOption) {
    if (!ids.isEmpty()) {
      own.set("ids", JsonOutput.MAPPER.valueToTree(ids));
    }
    if (random != null) {
      own.put("random", random);
    }
    if (area != null) {
      own.put("area", area);
    }
    if (own.size() != 1) {
      throw new BadInputException(
          "say whom with exactly one of: IDs, --random K, --area X,Y,R, " + ownOption);
    }
    return station.client().post(route, own, LiveSession.Changed.class).sensors();
  }

  /** Such as "Killed 2 sensors: 5, 15". */
  static String sentence(String verb, List<String> sensors, String otherwise) {
    return sensors.isEmpty()
        ? otherwise
        : verb
            + " "
            + HumanReadable.count(sensors.size(), "sensor")
            + ": "
            + HumanReadable.ids(sensors, HumanReadable.IDS_IN_A_REPORT);
  }
}
