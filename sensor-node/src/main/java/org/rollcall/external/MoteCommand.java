package org.rollcall.external;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rollcall.firmware.Mote;
import org.rollcall.firmware.SendOptions;
import org.rollcall.mote.FirmwareRuleViolation;

/** One command of a process's answer, which stands for one call of {@link Mote}. */
final class MoteCommand {
  /** Python writes NaN, which is better refused as a value than as JSON. */
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private static final int EXCERPT_CHARACTERS = 120;

  private final JsonNode json;
  private final List<String> keysRead = new ArrayList<>();

  private MoteCommand(JsonNode json) {
    this.json = json;
  }

  static void obeyAll(String answer, Mote mote) {
    for (JsonNode command : parse(answer)) {
      new MoteCommand(command).obey(mote);
    }
  }

  static String excerpt(String text) {
    return text.length() > EXCERPT_CHARACTERS
        ? text.substring(0, EXCERPT_CHARACTERS) + "..."
        : text;
  }

  private static JsonNode parse(String answer) {
    String flaw = "no array";
    try {
      JsonNode commands = JSON.readTree(answer);
      if (commands.isArray()) {
        return commands;
      }
    } catch (JsonProcessingException notJson) {
      flaw = "not JSON";
    }
    throw new FirmwareRuleViolation(
        "it answered \"%s\", which is %s; expected a JSON array of commands, with any other output on standard error",
        excerpt(answer), flaw);
  }

  private void obey(Mote mote) {
    switch (get("do", JsonNode::isTextual, "the name of a command").asText()) {
      case "send" -> mote.send(destination(), payload(), sendOptions());
      case "timer" -> mote.setTimer(whole("timer"), (long) Math.floor(number("afterMicros")));
      case "cancel" -> mote.cancelTimer(whole("timer"));
      case "radio" -> mote.radio(on());
      case "overhear" -> mote.overhear(on());
      case "log" -> mote.log(text("text"));
      case "metric" ->
          mote.metric(text("name"), get("value", JsonNode::isNumber, "a number").asDouble());
      case "alarm" -> mote.alarm(sensors());
      case "clear" -> mote.clear(sensors());
      case "serial" -> mote.serial(payload());
      case "wire" -> mote.wire(payload());
      default ->
          throw expected(
              "do",
              "send, timer, cancel, radio, overhear, log, metric, alarm, clear, serial or wire");
    }
    for (var entry : json.properties()) {
      if (!keysRead.contains(entry.getKey())) {
        throw bad("it has no key \"" + excerpt(entry.getKey()) + "\"");
      }
    }
  }

  private int destination() {
    return get(
            "to",
            to -> to.isNull() || (isWhole(to) && to.asInt() >= 0),
            "an address, or null for a broadcast")
        .asInt(Mote.BROADCAST);
  }

  private byte[] payload() {
    Predicate<JsonNode> isHex =
        value ->
            value.isTextual()
                && value.asText().length() % 2 == 0
                && value.asText().chars().allMatch(HexFormat::isHexDigit);
    return HexFormat.of().parseHex(get("payload", isHex, "pairs of hexadecimal digits").asText());
  }

  private SendOptions sendOptions() {
    SendOptions.Access access =
        switch (json.has("access") ? text("access") : "backoff") {
          case "backoff" -> SendOptions.Access.BACKOFF;
          case "assess" -> SendOptions.Access.ASSESS;
          case "immediate" -> SendOptions.Access.IMMEDIATE;
          default -> throw expected("access", "backoff, assess or immediate");
        };
    int retries = json.has("retries") ? whole("retries") : SendOptions.STANDARD.retries();
    try {
      return new SendOptions(access, retries);
    } catch (IllegalArgumentException outOfRange) {
      throw bad(String.valueOf(outOfRange.getMessage()));
    }
  }

  private int[] sensors() {
    JsonNode list = get("sensors", JsonNode::isArray, "an array of addresses");
    if (!IntStream.range(0, list.size()).allMatch(at -> isWhole(list.get(at)))) {
      throw expected("sensors", "an array of addresses");
    }
    return IntStream.range(0, list.size()).map(at -> list.get(at).asInt()).toArray();
  }

  private boolean on() {
    return get("on", JsonNode::isBoolean, "true or false").asBoolean();
  }

  private String text(String key) {
    return get(key, JsonNode::isTextual, "a string").asText();
  }

  private double number(String key) {
    return get(key, value -> value.isNumber() && !Double.isNaN(value.asDouble()), "a number")
        .asDouble();
  }

  private int whole(String key) {
    return get(key, MoteCommand::isWhole, "a whole number").asInt();
  }

  private static boolean isWhole(JsonNode value) {
    return value.canConvertToExactIntegral() && value.canConvertToInt();
  }

  private JsonNode get(String key, Predicate<JsonNode> fits, String kind) {
    keysRead.add(key);
    if (!fits.test(json.path(key))) {
      throw expected(key, kind);
    }
    return json.path(key);
  }

  private FirmwareRuleViolation expected(String key, String kind) {
    return bad("\"" + key + "\" must be " + kind);
  }

  private FirmwareRuleViolation bad(String why) {
    return new FirmwareRuleViolation(
        "it gave the bad command %s: %s", excerpt(json.toString()), why);
  }
}
