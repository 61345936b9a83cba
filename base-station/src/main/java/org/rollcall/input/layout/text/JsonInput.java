package org.rollcall.input.layout.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import org.rollcall.error.BadInputException;

/**
 * Jackson, held to the limits. It is slow to load, so only the readers of JSON touch this class.
 */
public final class JsonInput {
  /** How JSON begins. */
  public static final String START =
      "^\\s*(?://[^\\r\\n]*+\\s*+|/\\*[^*]*+\\*/\\s*+){0,50}(?:\\[\\s*)?\\{\\s*(?=[\"}/]|$)";

  /** JSON that is not GeoJSON, up to the opening quote of any key or value. */
  public static final String HOLDING =
      "(?s)(?=" + START + ")^(?!.*\"(?:FeatureCollection\"|geometry\"\\s*:\\s*[{n]))" + ".*\"";

  static final StreamReadConstraints CONSTRAINTS =
      StreamReadConstraints.builder().maxNestingDepth(InputLimits.MAX_NESTING).build();

  public static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
              .streamReadConstraints(CONSTRAINTS)
              .build());

  /** Takes the parts of a document. */
  @FunctionalInterface
  public interface Parts {
    void accept(String key, JsonNode part, FileLine place);
  }

  /** Reads from a parser. */
  @FunctionalInterface
  public interface Parsing {
    void read(JsonParser json) throws IOException;
  }

  private JsonInput() {}

  /** Lends out a parser, and refuses what that cannot parse with its line. */
  public static void parse(ObjectMapper mapper, TextInput text, Parsing parsing) {
    try (var json = mapper.createParser(text)) {
      try {
        parsing.read(json);
      } catch (IOException e) {
        throw problem(mapper, e, text.at(json.currentLocation().getLineNr()));
      }
    } catch (IOException e) {
      throw problem(mapper, e, text.at(1));
    }
  }

  /** The place of the parser's token, with which a new piece of the text starts. */
  public static FileLine startPiece(TextInput text, JsonParser json) {
    var place = text.at(json.currentTokenLocation().getLineNr());
    text.startPiece(place.line());
    return place;
  }

  /**
   * Streams one document, however it is wrapped. It hands over each item of the named lists whole,
   * and every plain value outside them. A list at the top has the empty name.
   */
  public static void walk(TextInput text, Set<String> lists, Parts parts) {
    parse(MAPPER, text, json -> walk(json, text, lists, parts));
  }

  static void walk(JsonParser json, TextInput text, Set<String> lists, Parts parts)
      throws IOException {
    String list = null;
    do {
      var token = json.nextToken();
      var place = startPiece(text, json);
      if (token == null) {
        return;
      }
      var key = Objects.requireNonNullElse(json.currentName(), "");
      if (token == JsonToken.END_ARRAY) {
        list = null;
      } else if (list != null || token.isScalarValue()) {
        parts.accept(list == null ? key : list, json.readValueAsTree(), place);
      } else if (token == JsonToken.START_ARRAY && lists.contains(key)) {
        list = key;
      }
    } while (!json.getParsingContext().inRoot());
  }

  /** The first of the values at some pointers that is not blank, as text; else empty. */
  public static String text(JsonNode item, String... pointers) {
    return Arrays.stream(pointers)
        .map(pointer -> item.at(pointer).asText("").strip())
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  public static BadInputException problem(ObjectMapper mapper, IOException cause, FileLine place) {
    var format = mapper.getFactory().getFormatName();
    // The YAML parser wraps what the text itself refuses.
    for (Throwable inner = cause; inner != null; inner = inner.getCause()) {
      if (inner instanceof BadInputException refusal) {
        return refusal;
      }
    }
    if (cause instanceof StreamConstraintsException) {
      return place.problem(
          "the %s is nested past the limit of %d, or has an overlong name or number",
          format, InputLimits.MAX_NESTING);
    }
    var detail = cause instanceof JsonProcessingException json ? json.getOriginalMessage() : "";
    return place.problem(
        "the %s is cut short or malformed: %s",
        format, FileLine.quote(detail.replaceFirst("(?s)(: enable | \\(start marker).*", "")));
  }
}
