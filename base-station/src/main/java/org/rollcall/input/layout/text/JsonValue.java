package org.rollcall.input.layout.text;

import com.fasterxml.jackson.core.JsonToken;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A value of JSON or YAML that knows its line, which Jackson's own tree does not.
 *
 * @param key its name in the object around it; else empty
 * @param text stripped; empty for an object, a list, a null and a value that is missing
 * @param children an object's members, or a list's items
 */
public record JsonValue(
    JsonToken kind, String key, String text, List<JsonValue> children, FileLine place) {

  /** The lists whose items each describe one thing, and are never the wrapping of a map. */
  static final Set<String> ENTRY_LISTS = Set.of("features", "nodes", "links");

  /** A member, or a missing value. */
  public JsonValue get(String name) {
    for (int i = isObject() ? children.size() - 1 : -1; i >= 0; i--) {
      if (children.get(i).key.equals(name)) {
        return children.get(i);
      }
    }
    return new JsonValue(JsonToken.NOT_AVAILABLE, name, "", List.of(), place);
  }

  /** The first text that is not empty, of those at some paths such as {@code source/id}. */
  public String text(String... paths) {
    for (var path : paths) {
      var value = this;
      for (var name : path.split("/", -1)) {
        value = value.get(name);
      }
      if (!value.text.isEmpty()) {
        return value.text;
      }
    }
    return "";
  }

  /** The text of a list's item; empty if there is none. */
  public String item(int index) {
    return index < items().size() ? items().get(index).text : "";
  }

  public List<JsonValue> items() {
    return isList() ? children : List.of();
  }

  public boolean isList() {
    return kind == JsonToken.START_ARRAY;
  }

  public boolean isMissing() {
    return kind == JsonToken.NOT_AVAILABLE;
  }

  public boolean isObject() {
    return kind == JsonToken.START_OBJECT;
  }

  public boolean isNull() {
    return kind == JsonToken.VALUE_NULL;
  }

  /** Whether a member is there and is not null. */
  public boolean has(String name) {
    return !get(name).isMissing() && !get(name).isNull();
  }

  /** Whether a member is false or 0. */
  public boolean denies(String name) {
    return text(name).matches("false|0");
  }

  /**
   * The values of some keys, however a message wraps them, outside entries and users' properties.
   */
  public List<JsonValue> find(String... keys) {
    var found = new ArrayList<JsonValue>();
    find(List.of(keys), found);
    return found;
  }

  private void find(List<String> keys, List<JsonValue> found) {
    if (keys.contains(key)) {
      found.add(this);
    }
    if (isObject() ? !key.equals("properties") : !ENTRY_LISTS.contains(key)) {
      children.forEach(child -> child.find(keys, found));
    }
  }

  /** The items of the lists that {@link #find} finds. */
  public List<JsonValue> entries(String... keys) {
    return find(keys).stream().flatMap(list -> list.items().stream()).toList();
  }

  /** Whether any of some entries has a member of one of these names. */
  public static boolean anyHas(List<JsonValue> entries, String... names) {
    return entries.stream().anyMatch(entry -> Stream.of(names).anyMatch(entry::has));
  }

  /** The objects in some lists, and in the document itself if that is a list. */
  public List<JsonValue> objectsIn(String... keys) {
    return Stream.concat(items().stream(), entries(keys).stream())
        .filter(JsonValue::isObject)
        .toList();
  }

  /** Its shape in words. */
  public String describe() {
    if (children.isEmpty()) {
      return kind.isStructStart()
          ? "an empty " + (isObject() ? "object" : "list")
          : "a plain value";
    }
    var keys = children.stream().limit(6).map(child -> FileLine.quote(child.key)).toList();
    return isObject()
        ? "an object with " + String.join(", ", keys) + (children.size() > 6 ? " and more" : "")
        : "a list that starts with " + children.get(0).describe();
  }
}
