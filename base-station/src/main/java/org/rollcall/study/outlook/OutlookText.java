package org.rollcall.study.outlook;

import static org.rollcall.wording.Figures.brief;
import static org.rollcall.wording.Figures.count;
import static org.rollcall.wording.Figures.time;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.rollcall.monitor.Outlook;
import org.rollcall.wording.Figures;

/** A monitor's result in plain words. */
public final class OutlookText {
  private static final int LABEL_COLUMNS = 11;
  private static final int TEXT_COLUMNS = 88;

  private OutlookText() {}

  public static String of(Outlook outlook) {
    var text = new StringBuilder(headline(outlook) + "\n\n");
    String indent = " ".repeat(LABEL_COLUMNS);
    for (var paragraph : paragraphs(outlook).entrySet()) {
      String words = Figures.printable(paragraph.getValue());
      text.append(StringUtils.rightPad(paragraph.getKey(), LABEL_COLUMNS));
      text.append(WordUtils.wrap(words, TEXT_COLUMNS, "\n" + indent, false)).append('\n');
    }
    return text.toString();
  }

  static String headline(Outlook outlook) {
    return "%s, checked every %s for %s (%s, %s radio, seed %s)"
        .formatted(
            count(outlook.sensors(), "sensor"),
            time(outlook.everySeconds()),
            time(outlook.seconds()),
            outlook.algorithm(),
            outlook.radio(),
            outlook.seed());
  }

  /** By their headings. */
  static Map<String, String> paragraphs(Outlook outlook) {
    Map<String, String> paragraphs = new LinkedHashMap<>();
    paragraphs.put("Deaths", deaths(outlook));
    paragraphs.put("Alarms", alarms(outlook));
    paragraphs.put("Batteries", batteries(outlook));
    paragraphs.put("Silence", silence(outlook));
    paragraphs.put("Energy", energy(outlook));
    paragraphs.put("Checks", checks(outlook));
    if (outlook.radio().equals("ideal")) {
      paragraphs.put(
          "Caution",
          "The ideal radio charges only frames, sleep and the load. It leaves out listening, waking early for drift, collisions and the search for a lost schedule, so real batteries last less. --radio csma has them.");
    }
    return paragraphs;
  }

  private static String deaths(Outlook outlook) {
    List<String> sentences = new ArrayList<>();
    Outlook.Delays delays = outlook.detectionSeconds();
    sentences.add(
        outlook.deaths() == 0
            ? "No sensor died."
            : count(outlook.deaths(), "death") + ", " + some(outlook.missed()) + " missed.");
    if (delays.mean() != null && delays.p95() != null && delays.max() != null) {
      sentences.add(
          outlook.noticed() == 1
              ? "One was noticed after " + time(delays.mean()) + "."
              : "%s were noticed, after %s on average, 95%% within %s and all within %s."
                  .formatted(
                      some(outlook.noticed()),
                      time(delays.mean()),
                      time(delays.p95()),
                      time(delays.max())));
    } else {
      sentences.add(
          "Expect a death to be noticed after about "
              + time(outlook.expectedDetectionSeconds())
              + ".");
    }
    addIfAny(sentences, outlook.alreadySilent(), "had been reported already, when cut off.");
    addIfAny(sentences, outlook.pending(), "came too late for an alarm before the end.");
    addIfAny(sentences, outlook.deadAtStart(), "more had died before the start.");
    if (outlook.revivals() > 0) {
      String verb = outlook.revivals() == 1 ? "was " : "were ";
      sentences.add("There " + verb + count(outlook.revivals(), "revival") + ".");
    }
    return String.join(" ", sentences);
  }

  private static String alarms(Outlook outlook) {
    return outlook.alarms() == 0
        ? "None, and so none was false."
        : count(outlook.alarms(), "alarm")
            + ", "
            + some(outlook.falseAlarms())
            + " false."
            + (outlook.cutOffAlarms() == 0
                ? ""
                : " Live sensors that were cut off caused " + some(outlook.cutOffAlarms()) + ".");
  }

  private static String batteries(Outlook outlook) {
    Outlook.Battery first = outlook.firstBattery();
    Double joules = outlook.batteryJoules();
    if (first == null || joules == null) {
      return joules == null ? "They have no limit." : "None ran out, and no sensor is left alive.";
    }
    return (first.projected()
                ? "None ran out. The first is projected to run out after %s: that of sensor %s."
                : "The first ran out after %s: that of sensor %s.")
            .formatted(time(first.seconds()), first.sensor())
        + " Each holds "
        + joules(joules)
        + ".";
  }

  private static String silence(Outlook outlook) {
    Outlook.Moment tenth = outlook.tenthSilent();
    if (tenth == null) {
      return "A tenth of the field was never silent at once.";
    }
    return tenth.projected()
        ? "By batteries alone, a tenth of the field is projected to be silent after "
            + time(tenth.seconds())
            + "."
        : "A tenth of the field had fallen silent after " + time(tenth.seconds()) + ".";
  }

  private static String energy(Outlook outlook) {
    Outlook.JoulesByUse by = outlook.joulesBy();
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
            .map(part -> brief(100 * part.getValue() / outlook.joules()) + "% " + part.getKey())
            .collect(Collectors.joining(", "));
    return shares.isEmpty()
        ? "None was spent."
        : "%s in all: %s. Sensor %s spent the most, %s."
            .formatted(
                joules(outlook.joules()),
                shares,
                outlook.busiestSensor(),
                joules(outlook.busiestSensorJoules()));
  }

  private static String checks(Outlook outlook) {
    List<String> sentences = new ArrayList<>(List.of(count(outlook.checks(), "check") + "."));
    if (outlook.quietCheck() != null) {
      sentences.add("A quiet one took " + effort(outlook.quietCheck()));
    }
    if (outlook.alarmCheck() != null) {
      sentences.add("One that raised an alarm took " + effort(outlook.alarmCheck()));
    }
    addIfAny(sentences, outlook.unsettledChecks(), "ended unsettled, which raises no alarm.");
    addIfAny(
        sentences,
        outlook.overrunChecks(),
        "more could not start, since the one before was not over; try a longer --every.");
    sentences.add(
        outlook.emulatedChecks() == outlook.checks()
            ? "All were emulated."
            : some(outlook.emulatedChecks())
                + " were emulated. The others lay in quiet stretches and were charged from that sample, so they could raise no false alarm; --exact emulates all.");
    return String.join(" ", sentences);
  }

  private static String effort(Outlook.Took effort) {
    String rounds = brief(effort.rounds());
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
    return count == 0 ? "none" : String.format(Locale.ROOT, "%,d", count);
  }

  private static String joules(double joules) {
    return joules < 1e4
        ? Figures.joules(joules)
        : joules < 1e6 ? brief(joules / 1e3) + " kJ" : brief(joules / 1e6) + " MJ";
  }
}
