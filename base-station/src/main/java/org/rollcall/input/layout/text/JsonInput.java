package org.rollcall.input.layout.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.yaml.snakeyaml.LoaderOptions;

/** Parses JSON or YAML once, held to the limits and counted against the heap. */
public final class JsonInput {
  private static final int BYTES_PER_VALUE = 130;

  private final String syntax;
  private final JsonParser parser;
  private final TextInput text;
  private final HeapBudget budget;
  private final List<JsonValue> open = new ArrayList<>();
  private final Predicate<JsonValue> standsAlone;
  private @Nullable JsonValue given;
  private int otherValues;

  /** How many values are open where an entry starts, each of which is held to a line's limit. */
  private int entryDepth = Integer.MAX_VALUE;

  private JsonInput(
      JsonFactory factory,
      Reader source,
      TextInput text,
      HeapBudget budget,
      Predicate<JsonValue> standsAlone) {
    this.standsAlone = standsAlone;
    this.text = text;
    this.budget = budget;
    syntax = factory.getFormatName();
    factory.setStreamReadConstraints(
        StreamReadConstraints.builder().maxNestingDepth(InputLimits.MAX_NESTING).build());
    try {
      parser = factory.createParser(source);
    } catch (IOException e) {
      throw problem(e, text.at(1));
    }
    if (!next()) {
      throw text.problem("the file holds no %s", syntax);
    }
  }

  public static JsonInput json(
      TextInput text, HeapBudget budget, Predicate<JsonValue> standsAlone) {
    return new JsonInput(lenientJson(), text, text, budget, standsAlone);
  }

  /** The value on the first line that is not blank. The text itself is left unread. */
  public static JsonValue firstLine(TextInput text) {
    var line = new StringReader(text.head().replaceFirst("(?s)(\\S[^\\r\\n]*+).*", "$1"));
    return new JsonInput(lenientJson(), line, text, new HeapBudget(), item -> false).value();
  }

  /** An alias is never expanded, and no tag is obeyed. */
  public static JsonValue yaml(TextInput text, HeapBudget budget) {
    var options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE); // The text has limits of its own.
    JsonFactory factory = YAMLFactory.builder().loaderOptions(options).build();
    return new JsonInput(factory, text, text, budget, item -> false).value();
  }

  private static JsonFactory lenientJson() {
    var factory = JsonFactory.builder().enable(JsonReadFeature.ALLOW_JAVA_COMMENTS);
    return factory.enable(JsonReadFeature.ALLOW_TRAILING_COMMA).build();
  }

  /** The value that was parsed last. */
  public JsonValue value() {
    return Objects.requireNonNull(given);
  }

  /**
   * Parses the next document, if there is one. Before it come, one at a time, those items of a list
   * at its top or of its {@code features} that can stand alone, so that millions of them are never
   * held together.
   */
  public boolean next() {
    budget.spend(given == null ? 0 : -bytes(given), text.at(0));
    try {
      for (var token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME) {
          continue;
        }
        var value = token.isStructEnd() ? open.remove(open.size() - 1) : start(token);
        if (token.isStructStart()) {
          open.add(value);
        } else if (open.isEmpty() || (inTopList() && standsAlone.test(value))) {
          given = value;
          otherValues = 0;
          return true;
        } else {
          open.get(open.size() - 1).children().add(value);
        }
        entryDepth = open.size() < entryDepth ? Integer.MAX_VALUE : entryDepth;
      }
      return false;
    } catch (IOException e) {
      throw problem(e, text.at(parser.currentLocation().getLineNr()));
    }
  }

  /** The document, as far as it is read, that holds the value. */
  public JsonValue document() {
    return open.isEmpty() ? value() : open.get(0);
  }

  private boolean inTopList() {
    var list = open.get(open.size() - 1);
    return !list.isObject() && open.size() == (list.key().equals("features") ? 2 : 1);
  }

  private JsonValue start(JsonToken token) throws IOException {
    var place = text.at(parser.currentTokenLocation().getLineNr());
    var key = Objects.requireNonNullElse(parser.currentName(), "");
    if (open.size() <= entryDepth) {
      text.startPiece(place.line());
    }
    if (open.size() < entryDepth && ++otherValues > InputLimits.MAX_OTHER_VALUES) {
      throw place.problem(
          "the %s passes the limit of %,d values that are no features, nodes or links; keep only the network",
          syntax, InputLimits.MAX_OTHER_VALUES);
    }
    if (token == JsonToken.START_ARRAY && JsonValue.ENTRY_LISTS.contains(key)) {
      entryDepth = Math.min(entryDepth, open.size() + 1);
    }
    var content =
        token.isStructStart() || token == JsonToken.VALUE_NULL
            ? ""
            : token.isNumeric() ? parser.getNumberValue().toString() : parser.getText().strip();
    var value =
        new JsonValue(
            token, key, content, token.isStructStart() ? new ArrayList<>() : List.of(), place);
    budget.spend(bytes(value), place);
    return value;
  }

  private static long bytes(JsonValue value) {
    long sum = BYTES_PER_VALUE + 2L * (value.key().length() + value.text().length());
    for (var child : value.children()) {
      sum += bytes(child);
    }
    return sum;
  }

  private BadInputException problem(IOException cause, FileLine place) {
    // The YAML parser wraps what the text itself refuses.
    for (Throwable inner = cause; inner != null; inner = inner.getCause()) {
      if (inner instanceof BadInputException refusal) {
        return refusal;
      }
    }
    if (cause instanceof StreamConstraintsException) {
      return place.problem(
          "the %s is nested past the limit of %d, or has an overlong name or number",
          syntax, InputLimits.MAX_NESTING);
    }
    var detail = cause instanceof JsonProcessingException json ? json.getOriginalMessage() : "";
    return place.problem(
        "the %s is cut short or malformed: %s",
        syntax, FileLine.quote(detail.replaceFirst("(?s)(: enable | \\(start marker).*", "")));
  }
}
