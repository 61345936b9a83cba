package org.rollcall.input.deployment;

import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rollcall.settings.SettingValue;
import org.rollcall.state.FieldAction;
import org.rollcall.state.TimedFault;

/** Reads the text of a timed fault: {@code WHEN: ACTION}. */
public final class FaultParser {
  private static final Pattern ROUND =
      Pattern.compile("round\\s*(\\d{1,9})", Pattern.CASE_INSENSITIVE);
  private static final Pattern VERB =
      Pattern.compile("(kill|revive|jam)\\s+(.+)", Pattern.CASE_INSENSITIVE);
  private static final Pattern JAM = Pattern.compile("area\\s+(.+)\\sfor\\s+(.+)");
  private static final Pattern CROWD = Pattern.compile("(random|area)\\s+(.+)");

  private FaultParser() {}

  public static TimedFault parse(SettingValue text, Deployment deployment) {
    String[] halves = text.text().split(":", 2);
    if (halves.length < 2) {
      throw text.expected("WHEN: ACTION, such as \"round 5: kill 12,13\"");
    }
    Matcher round = ROUND.matcher(halves[0].strip());
    if (round.matches() && Integer.parseInt(round.group(1)) > 0) {
      return TimedFault.beforeRound(
          Integer.parseInt(round.group(1)), action(text.part(halves[1]), deployment));
    }
    long micros =
        SettingValue.micros(halves[0])
            .orElseThrow(
                () ->
                    text.expected(
                        "a round from 1 or a time before the colon, such as \"round 5\" or \"30s\""));
    return TimedFault.at(micros, action(text.part(halves[1]), deployment));
  }

  private static FieldAction action(SettingValue text, Deployment deployment) {
    Matcher verb = VERB.matcher(text.text());
    if (!verb.matches()) {
      throw text.expected("kill, revive or jam, and then whom");
    }
    SettingValue whom = text.part(verb.group(2));
    return switch (verb.group(1).toLowerCase(Locale.ROOT)) {
      case "kill" -> new FieldAction.Kill(target(whom, deployment));
      case "revive" -> new FieldAction.Revive(target(whom, deployment));
      default -> jam(text, whom);
    };
  }

  private static FieldAction jam(SettingValue text, SettingValue whom) {
    Matcher jam = JAM.matcher(whom.text());
    OptionalLong micros = jam.matches() ? SettingValue.micros(jam.group(2)) : OptionalLong.empty();
    if (micros.isEmpty()) {
      throw text.expected("jam area X,Y,R for TIME, such as \"jam area 20,16,5 for 10s\"");
    }
    return new FieldAction.Jam(whom.part(jam.group(1)).area(), micros.getAsLong());
  }

  private static FieldAction.Target target(SettingValue whom, Deployment deployment) {
    int sensors = deployment.roster().size();
    if (!deployment.knows(whom.text())) {
      Matcher crowd = CROWD.matcher(whom.text());
      if (whom.text().equals("all")) {
        return new FieldAction.AtRandom(sensors);
      }
      if (crowd.matches()) {
        SettingValue detail = whom.part(crowd.group(2));
        return crowd.group(1).equals("area")
            ? new FieldAction.Within(detail.area())
            : new FieldAction.AtRandom((int) detail.whole(0, sensors));
      }
    }
    return new FieldAction.Listed(deployment.nodes(whom).toArray());
  }
}
