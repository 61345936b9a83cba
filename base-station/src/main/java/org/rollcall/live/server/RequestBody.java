package org.rollcall.live.server;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.error.BadInputException;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.settings.SettingValue;

/** The JSON body of a request. Its values are checked as the options of the same names are. */
public record RequestBody(JsonNode fields) {
  /** No body at all stands for an object without fields. */
  public static RequestBody parse(byte[] body) {
    String expected = "the body is not a JSON object; send one such as {\"ids\": [\"5\"]}";
    try {
      JsonNode json =
          JsonOutput.MAPPER
              .reader()
              .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
              .readTree(body);
      if (!json.isObject() && !json.isMissingNode()) {
        throw new BadInputException(expected);
      }
      return new RequestBody(json);
    } catch (IOException malformed) {
      throw new BadInputException(expected, malformed);
    }
  }

  /** Refuses any other field, so that a slip of the hand is not passed over. */
  void allow(String... names) {
    for (var field : fields.properties()) {
      if (!List.of(names).contains(field.getKey())) {
        throw new BadInputException(
            "unknown field \"" + field.getKey() + "\"; expected " + String.join(", ", names));
      }
    }
  }

  /** The name of the one field that is given. */
  String oneOf(String... names) {
    allow(names);
    if (fields.size() != 1) {
      throw new BadInputException("give exactly one of " + String.join(", ", names));
    }
    return fields.fieldNames().next();
  }

  /** A list's items, or the single value. */
  List<SettingValue> all(String name) {
    JsonNode field = fields.path(name);
    Stream<JsonNode> items =
        field.isArray() ? field.valueStream() : Stream.ofNullable(fields.get(name));
    return items
        .map(
            item -> {
              if (!item.isValueNode() || item.isNull()) {
                throw new BadInputException(name + " must be a number, a text or a list of those");
              }
              return SettingValue.of(item.asText(), name);
            })
        .toList();
  }

  /** A list counts as its items with commas between. */
  SettingValue value(String name) {
    return SettingValue.of(
        all(name).stream().map(SettingValue::text).collect(Collectors.joining(",")), name);
  }

  Optional<SettingValue> get(String name) {
    return fields.has(name) ? Optional.of(value(name)) : Optional.empty();
  }

  boolean flag(String name) {
    if (fields.has(name) && !fields.path(name).isBoolean()) {
      throw value(name).expected("true or false");
    }
    return fields.path(name).asBoolean();
  }
}
