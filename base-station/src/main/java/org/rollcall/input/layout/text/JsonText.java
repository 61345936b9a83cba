package org.rollcall.input.layout.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.rollcall.error.BadInputException;

/**
 * Jackson, held to the limits. It is slow to load, so only the readers of JSON touch this class.
 */
public final class JsonText {
  public static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxNestingDepth(Limits.MAX_NESTING).build())
              .build());

  private JsonText() {}

  public static BadInputException problem(IOException cause, Place place) {
    if (cause instanceof StreamConstraintsException) {
      return place.problem(
          "the JSON is nested past the limit of %d, or has an overlong name or number",
          Limits.MAX_NESTING);
    }
    var detail = cause instanceof JsonProcessingException json ? json.getOriginalMessage() : "";
    return place.problem(
        "the JSON is cut short or malformed: %s",
        Place.quote(detail.replaceFirst("(?s)(: enable | \\(start marker).*", "")));
  }
}
