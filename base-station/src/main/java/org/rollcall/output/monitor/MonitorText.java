package org.rollcall.output.monitor;

import static org.rollcall.text.HumanReadable.count;
import static org.rollcall.text.HumanReadable.rounded;
import static org.rollcall.text.HumanReadable.time;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.rollcall.monitor.MonitorReport;
import org.rollcall.settings.RadioModel;
import org.rollcall.text.HumanReadable;

/** A monitor's result in plain words. */
public final class MonitorText {
  private static final int LABEL_COLUMNS = 11;
  private static final int TEXT_COLUMNS = 88;

  private MonitorText() {}

  public static String of(MonitorReport report) {
    var text = new StringBuilder(headline(report) + "\n\n");
    String indent = " ".repeat(LABEL_COLUMNS);
    for (var paragraph : paragraphs(report).entrySet()) {
      String words = HumanReadable.printable(paragraph.getValue());
      text.append(StringUtils.rightPad(paragraph.getKey(), LABEL_COLUMNS));
      text.append(WordUtils.wrap(words, TEXT_COLUMNS, "\n" + indent, false)).append('\n');
    }
    return text.toString();
  }

  public static String headline(MonitorReport report) {
    return "%s, checked every %s for %s (%s, %s radio, seed %s)"
        .formatted(
            count(report.sensors(), "sensor"),
            time(report.everySeconds()),
            time(report.seconds()),
            report.algorithm() == null ? "firmware " + report.firmware() : report.algorithm(),
            report.radio(),
            report.seed());
  }

  /** By their headings. */
  public static Map<String, String> paragraphs(MonitorReport report) {
    Map<String, String> paragraphs = new LinkedHashMap<>();
    paragraphs.put("Deaths", deaths(report));
    paragraphs.put("Alarms", alarms(report));
    paragraphs.put("Batteries", batteries(report));
    paragraphs.put("Silence", silence(report));
    paragraphs.put("Energy", energy(report));
    paragraphs.put("Checks", checks(report));
    if (!RadioModel.labelled(report.radio()).metersIdleTime()) {
      paragraphs.put(
          "Caution",
          "The ideal radio charges only frames, sleep and the load. It leaves out listening, waking early for drift, collisions and the search for a lost schedule, so real batteries last less. --radio csma has them.");
    }
    return paragraphs;
  }

  private static String deaths(MonitorReport report) {
    List<String> sentences = new ArrayList<>();
    MonitorReport.Delays delays = report.detectionSeconds();
    sentences.add(
        report.deaths() == 0
            ? "No sensor died."
            : count(report.deaths(), "death") + ", " + some(report.missed()) + " missed.");
    if (delays.mean() != null && delays.p95() != null && delays.max() != null) {
      sentences.add(
          report.noticed() == 1
              ? "One was noticed after " + time(delays.mean()) + "."
              : "%s were noticed, after %s on average, 95%% within %s and all within %s."
                  .formatted(
                      some(report.noticed()),
                      time(delays.mean()),
                      time(delays.p95()),
                      time(delays.max())));
    } else if (report.expectedDetectionSeconds() != null) {
      sentences.add(
          "Expect a death to be noticed after about "
              + time(report.expectedDetectionSeconds())
              + ".");
    }
    addIfAny(sentences, report.alreadySilent(), "had been reported already, when cut off.");
    addIfAny(sentences, report.pending(), "came too late for an alarm before the end.");
    addIfAny(sentences, report.deadAtStart(), "more had died before the start.");
    if (report.revivals() > 0) {
      String verb = report.revivals() == 1 ? "was " : "were ";
      sentences.add("There " + verb + count(report.revivals(), "revival") + ".");
    }
    return String.join(" ", sentences);
  }

  private static String alarms(MonitorReport report) {
    return report.alarms() == 0
        ? "None, and so none was false."
        : count(report.alarms(), "alarm")
            + ", "
            + some(report.falseAlarms())
            + " false."
            + (report.cutOffAlarms() == 0
                ? ""
                : " Live sensors that were cut off caused " + some(report.cutOffAlarms()) + ".");
  }

  private static String batteries(MonitorReport report) {
    MonitorReport.Battery first = report.firstBattery();
    Double joules = report.batteryJoules();
    if (joules == null) {
      return "They have no limit.";
    }
    if (first == null) {
      return report.lives().stream().anyMatch(MonitorReport.Life::alive)
          ? "None ran out, and every live sensor is on the mains."
          : "None ran out, and no sensor is left alive.";
    }
    return (first.projected()
                ? "None ran out. The first is projected to run out after %s: that of sensor %s."
                : "The first ran out after %s: that of sensor %s.")
            .formatted(time(first.seconds()), first.sensor())
        + " Each holds "
        + joules(joules)
        + ".";
  }

  private static String silence(MonitorReport report) {
    MonitorReport.Moment tenth = report.tenthSilent();
    if (tenth == null) {
      return "A tenth of the field was never silent at once.";
    }
    return tenth.projected()
        ? "By batteries alone, a tenth of the field is projected to be silent after "
            + time(tenth.seconds())
            + "."
        : "A tenth of the field had fallen silent after " + time(tenth.seconds()) + ".";
  }

  private static String energy(MonitorReport report) {
    MonitorReport.JoulesByUse by = report.joulesBy();
    String shares =
        List.of(
                Map.entry("listening", by.listening()),
                Map.entry("asleep", by.sleeping()),
                Map.entry("receiving", by.receiving()),
                Map.entry("sending", by.sending()),
                Map.entry("the load", by.load()))
            .stream()
            .filter(part -> part.getValue() > 0)
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(part -> rounded(100 * part.getValue() / report.joules()) + "% " + part.getKey())
            .collect(Collectors.joining(", "));
    return shares.isEmpty()
        ? "None was spent."
        : "%s in all: %s. Sensor %s spent the most, %s."
            .formatted(
                joules(report.joules()),
                shares,
                report.busiestSensor(),
                joules(report.busiestSensorJoules()));
  }

  private static String checks(MonitorReport report) {
    List<String> sentences = new ArrayList<>(List.of(count(report.checks(), "check") + "."));
    if (report.quietCheck() != null) {
      sentences.add("A quiet one took " + effort(report.quietCheck()));
    }
    if (report.alarmCheck() != null) {
      sentences.add("One that raised an alarm took " + effort(report.alarmCheck()));
    }
    addIfAny(sentences, report.unsettledChecks(), "ended unsettled, which raises no alarm.");
    addIfAny(
        sentences,
        report.overrunChecks(),
        "more could not start, since the one before was not over; try a longer --every.");
    sentences.add(
        report.emulatedChecks() == report.checks()
            ? "All were emulated."
            : some(report.emulatedChecks())
                + " were emulated. The others lay in quiet stretches and were charged from that sample, so they could raise no false alarm; --exact emulates all.");
    return String.join(" ", sentences);
  }

  private static String effort(MonitorReport.Took effort) {
    String rounds = rounded(effort.rounds());
    return rounds
        + (rounds.equals("1") ? " round and " : " rounds and ")
        + time(effort.seconds())
        + ".";
  }

  private static void addIfAny(List<String> sentences, long count, String rest) {
    if (count > 0) {
      sentences.add(some(count) + " " + rest);
    }
  }

  private static String some(long count) {
    return count == 0 ? "none" : HumanReadable.whole(count);
  }

  private static String joules(double joules) {
    return joules < 1e4
        ? HumanReadable.joules(joules)
        : joules < 1e6 ? rounded(joules / 1e3) + " kJ" : rounded(joules / 1e6) + " MJ";
  }
}
