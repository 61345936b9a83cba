package org.rollcall.error;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the name that someone who gave an unknown one may have meant. */
public final class NearestName {
  /** Words that people take for one another, though no slip of the hand joins them. */
  private static final List<List<String>> SYNONYMS =
      List.of(
          List.of("random", "sensors", "devices", "nodes", "motes", "size", "count"),
          List.of("range", "radius"),
          List.of("base", "station", "sink"),
          List.of("out", "output", "save"));

  private NearestName() {}

  /**
   * Such as "did you mean range?", or nothing if no known name is near. Dashes in front and case do
   * not count.
   */
  public static Optional<String> hint(String unknown, Collection<String> known) {
    String word = bare(unknown);
    return known.stream()
        .filter(name -> !word.isEmpty() && distance(word, bare(name)) <= (word.length() + 2) / 3)
        .min(Comparator.comparingInt(name -> distance(word, bare(name))))
        .map(name -> "did you mean " + name + "?");
  }

  private static int distance(String word, String name) {
    if (SYNONYMS.stream().anyMatch(group -> group.contains(word) && group.contains(name))) {
      return word.equals(name) ? 0 : 1;
    }
    int edits = new DamerauLevenshteinDistance().apply(word, name);
    return word.length() > 2 && name.startsWith(word) ? Math.min(1, edits) : edits;
  }

  private static String bare(String name) {
    return name.replaceFirst("^-+", "").toLowerCase(Locale.ROOT);
  }
}
