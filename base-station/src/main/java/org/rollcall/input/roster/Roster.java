package org.rollcall.input.roster;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The sensors' IDs, spelled as the user spelled them. Sensors are numbered from 1 in this order.
 */
public final class Roster {
  private static final Pattern NUMBER = Pattern.compile("[1-9]\\d{0,8}");

  private final List<String> ids;
  private final boolean generated;
  private final Map<String, Integer> numbers = new HashMap<>();

  private Roster(List<String> ids, boolean generated) {
    this.ids = ids;
    this.generated = generated;
  }

  public static Roster of(List<String> ids) {
    return new Roster(List.copyOf(ids), false);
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

  public synchronized OptionalInt number(String id) {
    if (generated) {
      return NUMBER.matcher(id).matches() && Integer.parseInt(id) <= size()
          ? OptionalInt.of(Integer.parseInt(id))
          : OptionalInt.empty();
    }
    while (numbers.size() < size()) {
      numbers.put(ids.get(numbers.size()), numbers.size() + 1);
    }
    Integer number = numbers.get(id);
    return number == null ? OptionalInt.empty() : OptionalInt.of(number);
  }
}
