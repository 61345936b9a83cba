package org.rollcall.input.layout.site;

/** The indexes of an array, grouped by their values in linear time. Each group keeps its order. */
public record IndexesByValue(int[] starts, int[] members) {

  /** Groups the first {@code size} of {@code keys}, which are all below {@code groups}. */
  public static IndexesByValue of(int[] keys, int size, int groups) {
    var starts = new int[groups + 1];
    for (int i = 0; i < size; i++) {
      starts[keys[i]]++;
    }
    for (int group = 0; group < groups; group++) {
      starts[group + 1] += starts[group];
    }
    var members = new int[size];
    for (int i = size - 1; i >= 0; i--) {
      members[--starts[keys[i]]] = i;
    }
    return new IndexesByValue(starts, members);
  }

  public int start(int group) {
    return starts[group];
  }

  public int end(int group) {
    return starts[group + 1];
  }

  public int member(int place) {
    return members[place];
  }
}
