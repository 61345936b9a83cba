package org.rollcall.input.roster;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.text.HumanReadable;

/**
 * The sensors' IDs, spelled as the user spelled them. Sensors are numbered from 1 in this order.
 */
public final class Roster {
  private static final Pattern NUMBER = Pattern.compile("[1-9]\\d{0,8}");

  private final List<String> ids;
  private final Map<String, String> names;
  private final boolean generated;
  private final Map<String, Integer> numbers = new HashMap<>();

  private Roster(List<String> ids, Map<String, String> names, boolean generated) {
    this.names = names;
    this.ids = ids;
    this.generated = generated;
  }

  /** {@code names} holds what people call some of the sensors, by ID. */
  public static Roster of(List<String> ids, Map<String, String> names) {
    return new Roster(List.copyOf(ids), Map.copyOf(names), false);
  }

  /** This roster without the sensors of some numbers. */
  public Roster without(IntPredicate gone) {
    return of(ids(IntStream.rangeClosed(1, size()).filter(gone.negate())), names);
  }

  /** This roster with more sensors at its end. */
  public Roster with(List<String> more) {
    return of(Stream.concat(ids.stream(), more.stream()).toList(), names);
  }

  /** The IDs 1 to {@code size}, which take no memory. */
  public static Roster numbered(int size) {
    return new Roster(
        new AbstractList<>() {
          @Override
          public String get(int index) {
            return Integer.toString(Objects.checkIndex(index, size) + 1);
          }

          @Override
          public int size() {
            return size;
          }
        },
        Map.of(),
        true);
  }

  public int size() {
    return ids.size();
  }

  public List<String> ids() {
    return ids;
  }

  public String id(int number) {
    return ids.get(number - 1);
  }

  /** The IDs of some sensors, in roster order. */
  public List<String> ids(IntStream numbers) {
    return numbers.sorted().mapToObj(this::id).toList();
  }

  /** The names of those of some sensors that have one, by ID; null if the roster knows no names. */
  public @Nullable Map<String, String> names(Stream<String> someIds) {
    if (names.isEmpty()) {
      return null;
    }
    Map<String, String> found = new LinkedHashMap<>();
    someIds.filter(names::containsKey).forEach(id -> found.put(id, names.get(id)));
    return found;
  }

  /** Empty if the sensor has none. */
  public String name(String id) {
    return names.getOrDefault(id, "");
  }

  /** An ID, with the name beside it if it has one. */
  public String named(String id) {
    return HumanReadable.named(id, names);
  }

  /** Every ID, and every name. */
  public Set<String> spellings() {
    return Stream.concat(ids.stream(), names.values().stream()).collect(Collectors.toSet());
  }

  /** The IDs of the sensors that have a name. */
  public List<String> called(String name) {
    return names.containsValue(name)
        ? ids.stream().filter(id -> name.equals(names.get(id))).toList()
        : List.of();
  }

  /** The number of the sensor with an ID, or else of the only one with that name. */
  public synchronized OptionalInt number(String id) {
    if (generated) {
      return NUMBER.matcher(id).matches() && Integer.parseInt(id) <= size()
          ? OptionalInt.of(Integer.parseInt(id))
          : OptionalInt.empty();
    }
    while (numbers.size() < size()) {
      numbers.put(ids.get(numbers.size()), numbers.size() + 1);
    }
    List<String> called = numbers.containsKey(id) ? List.of() : called(id);
    Integer number = numbers.get(called.size() == 1 ? called.get(0) : id);
    return number == null ? OptionalInt.empty() : OptionalInt.of(number);
  }
}
