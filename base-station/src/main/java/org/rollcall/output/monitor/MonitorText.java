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
    if (report.blind()) {
      paragraphs.put(
          "Blind",
          "The station could not tell who was silent: %s ended unsettled. A death may never be noticed. \"rollcall diagnose\" on this field says why."
              .formatted(unsettled(report)));
    }
    paragraphs.put("Deaths", deaths(report));
    paragraphs.put("Alarms", alarms(report));
    paragraphs.put("Batteries", batteries(report));
    paragraphs.put("Cut off", cutOff(report));
    paragraphs.put("Silence", report.blind() ? "" : silence(report));
    paragraphs.put("Energy", energy(report));
    paragraphs.put("Checks", checks(report));
    if (!report.warnings().isEmpty()) {
      paragraphs.put("Warning", String.join(" ", report.warnings()));
    }
    if (!RadioModel.labelled(report.radio()).metersIdleTime()) {
      paragraphs.put(
          "Caution",
          "The ideal radio charges only frames, sleep and the load. It leaves out listening, waking early for drift, collisions and the search for a lost schedule, so real batteries last less. --radio csma has them.");
    }
    paragraphs.values().removeIf(String::isEmpty);
    return paragraphs;
  }

  private static String deaths(MonitorReport report) {
    List<String> sentences = new ArrayList<>();
    MonitorReport.Delays delays = report.detectionSeconds();
    sentences.add(
        report.deaths() == 0
            ? "No sensor died during the run."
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
    } else if (report.expectedDetectionSeconds() != null && report.missed() == 0) {
      sentences.add(
          "No delay was measured; expect about " + time(report.expectedDetectionSeconds()) + ".");
    }
    addIfAny(sentences, report.alreadySilent(), "had been reported already, when cut off.");
    addIfAny(sentences, report.pending(), "came too late for an alarm before the end.");
    if (report.deadAtStart() > 0) {
      sentences.add("The run began with " + some(report.deadAtStart()) + " dead.");
    }
    if (report.revivals() > 0) {
      String verb = report.revivals() == 1 ? "was " : "were ";
      sentences.add("There " + verb + count(report.revivals(), "revival") + ".");
    }
    return String.join(" ", sentences);
  }

  private static String alarms(MonitorReport report) {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        report.alarms() == 0
            ? "None."
            : count(report.alarms(), "alarm") + ", " + some(report.falseAlarms()) + " false.");
    if (report.cutOffAlarms() > 0) {
      sentences.add("Live sensors that were cut off caused " + some(report.cutOffAlarms()) + ".");
    }
    if (report.emulatedChecks() < report.checks()) {
      sentences.add(
          "False alarms were not counted in the %s that %s not emulated; --exact counts them."
              .formatted(
                  count(report.checks() - report.emulatedChecks(), "check"),
                  report.checks() - report.emulatedChecks() == 1 ? "was" : "were"));
    }
    return String.join(" ", sentences);
  }

  private static String batteries(MonitorReport report) {
    MonitorReport.Battery first = report.firstBattery();
    Double joules = report.batteryJoules();
    if (joules == null) {
      return "They have no limit.";
    }
    String each =
        "Each holds "
            + joules(joules)
            + (report.revivals() > 0 ? ", and a revival brings a new one. " : ". ");
    if (first == null) {
      return each
          + (report.lives().stream().anyMatch(life -> life.connected() && life.hasBattery())
              ? "The run is too short to project their lives."
              : report.lives().stream().anyMatch(MonitorReport.Life::connected)
                  ? "None ran out, and every live sensor that is connected is on the mains."
                  : "None ran out in a connected sensor, and no sensor is left connected.");
    }
    boolean anyCutOff =
        report.firstCutOffBattery() != null
            || report.lives().stream().anyMatch(MonitorReport.Life::cutOff);
    return each
        + (anyCutOff ? "These figures are for the connected sensors. " : "")
        + (first.projected()
                ? "None ran out. The shortest life is projected to be %s: that of sensor %s."
                : "The first ran out after %s: that of sensor %s.")
            .formatted(time(first.seconds()), first.sensor());
  }

  private static String cutOff(MonitorReport report) {
    long sensors = report.lives().stream().filter(MonitorReport.Life::cutOff).count();
    MonitorReport.Battery first = report.firstCutOffBattery();
    String who =
        sensors == 0
            ? ""
            : count(sensors, "live sensor") + " had no path to the station at the end. ";
    if (first != null) {
      return who
          + (first.projected()
                  ? "At its latest drain, the first cut-off sensor's battery would last %s: that of sensor %s."
                  : "The first cut-off sensor's battery ran out after %s: that of sensor %s.")
              .formatted(time(first.seconds()), first.sensor());
    }
    return report.lives().stream().noneMatch(life -> life.cutOff() && life.hasBattery())
        ? who.strip()
        : who + "The run ended too soon to project the cost of searching for one.";
  }

  private static String silence(MonitorReport report) {
    MonitorReport.Moment tenth = report.tenthSilent();
    if (tenth == null) {
      return "Alarms never stood for a tenth of the field at once.";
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
        : "%s in all: %s. Sensor %s spent the most, %s.%s"
            .formatted(
                joules(report.joules()),
                shares,
                report.busiestSensor(),
                joules(report.busiestSensorJoules()),
                report.radioOnSeconds() == null
                    ? ""
                    : " In a quiet interval a connected sensor's radio was on for "
                        + briefTime(report.radioOnSeconds())
                        + ".");
  }

  private static String checks(MonitorReport report) {
    List<String> sentences = new ArrayList<>(List.of(count(report.checks(), "check") + "."));
    if (report.quietCheck() != null) {
      sentences.add("A quiet one took " + effort(report.quietCheck()));
    }
    if (report.alarmCheck() != null) {
      sentences.add("One that raised an alarm took " + effort(report.alarmCheck()));
    }
    if (report.unsettledChecks() > 0 && !report.blind()) {
      sentences.add(unsettled(report) + " ended unsettled, which raises no alarm.");
    }
    addIfAny(
        sentences,
        report.overrunChecks(),
        "more could not start, since the one before was not over; try a longer --every.");
    sentences.add(
        report.emulatedChecks() == report.checks()
            ? "All were emulated."
            : some(report.emulatedChecks())
                + " were emulated. The rest lay in quiet stretches, and were charged from that sample.");
    return String.join(" ", sentences);
  }

  private static String unsettled(MonitorReport report) {
    String noun = report.emulatedChecks() < report.checks() ? "emulated check" : "check";
    return some(report.unsettledChecks()) + " of " + count(report.emulatedChecks(), noun);
  }

  private static String effort(MonitorReport.Took effort) {
    String rounds = rounded(effort.rounds());
    return rounds
        + (rounds.equals("1") ? " round and " : " rounds and ")
        + time(effort.seconds())
        + ".";
  }

  private static String briefTime(double seconds) {
    return seconds < 1 ? rounded(1000 * seconds) + " ms" : time(seconds);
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
