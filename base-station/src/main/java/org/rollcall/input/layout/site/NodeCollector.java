package org.rollcall.input.layout.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rollcall.error.BadInputException;
import org.rollcall.field.Field;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.input.layout.text.InputLimits;
import org.rollcall.input.layout.text.TextInput;

/** The nodes that a file names, in its order, and their coordinates. */
public final class NodeCollector {
  /** The string, its map entry, and the arrays while they grow. */
  private static final int BYTES_PER_NODE = 190;

  /** How other alphabets and UTF-8 look when misread as Windows-1252. No Western word does. */
  private static final Pattern MISREAD =
      Pattern.compile("\\P{ASCII}{3}|[\\xC2-\\xC5][\\P{ASCII}&&[^\\xC0-\\xFF]]");

  private static final Pattern NUMBER = Pattern.compile("0*(\\d+)");

  private final TextInput text;
  private final HeapBudget budget;
  private final List<String> ids = new ArrayList<>();
  private final Map<String, Integer> indexes = new HashMap<>();

  /** What messages call the file, by the first node of each sheet. */
  private final NavigableMap<Integer, String> files = new TreeMap<>();

  private String lastFile = "";
  private long[] lines = new long[64];
  private double[] coordinates = new double[3 * 64];

  NodeCollector(TextInput text, HeapBudget budget) {
    this.text = text;
    this.budget = budget;
  }

  public int size() {
    return ids.size();
  }

  public List<String> ids() {
    return Collections.unmodifiableList(ids);
  }

  /** The node's index, or -1. */
  public int indexOf(String id) {
    return indexes.getOrDefault(id, -1);
  }

  public FileLine place(int node) {
    var file = files.floorEntry(node);
    return file == null ? text.at(0) : new FileLine(file.getValue(), lines[node]);
  }

  /** A refusal at the line that names a node. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
  public BadInputException problem(int node, String cause, Object... values) {
    return place(node).problem(cause, values);
  }

  public int add(String id, FileLine place) {
    check(id, place);
    int node = ids.size();
    var earlier = indexes.putIfAbsent(id, node);
    if (earlier != null) {
      throw place.problem(
          "duplicate ID %s, first on line %d%s; give each sensor its own, or take other IDs with --columns id=NAME or id=none",
          FileLine.quote(id),
          lines[earlier],
          place(earlier).file().equals(place.file()) ? "" : " of " + place(earlier).file());
    }
    budget.spend(BYTES_PER_NODE + 2L * id.length(), place);
    if (node == lines.length) {
      lines = Arrays.copyOf(lines, node + node / 2);
      coordinates = Arrays.copyOf(coordinates, 3 * lines.length);
    }
    if (!place.file().equals(lastFile)) {
      lastFile = place.file();
      files.put(node, lastFile);
    }
    ids.add(id);
    lines[node] = place.line();
    unplace(node);
    return node;
  }

  public void add(String id, double x, double y, double z, FileLine place) {
    if (Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z)))
        > InputLimits.MAX_COORDINATE_METRES) {
      throw place.problem(
          "a coordinate is beyond the limit of %,.0f metres; check its unit",
          InputLimits.MAX_COORDINATE_METRES);
    }
    move(add(id, place), x, y, z);
  }

  void move(int node, double x, double y, double z) {
    coordinates[3 * node] = x;
    coordinates[3 * node + 1] = y;
    coordinates[3 * node + 2] = z;
  }

  void unplace(int node) {
    move(node, Double.NaN, Double.NaN, Double.NaN);
  }

  private boolean isPlaced(int node) {
    return !Double.isNaN(coordinates[3 * node]);
  }

  IntStream placed() {
    return IntStream.range(0, size()).filter(this::isPlaced);
  }

  IntStream unplaced() {
    return IntStream.range(0, size()).filter(node -> !isPlaced(node));
  }

  public boolean anyPlaced() {
    return placed().findAny().isPresent();
  }

  boolean allInOnePlace() {
    return size() > 1
        && IntStream.range(3, 3 * size()).allMatch(i -> coordinates[i] == coordinates[i % 3]);
  }

  /** Every node's x (0), y (1) or z (2); NaN if it has no position. */
  public double[] axis(int axis) {
    return IntStream.range(0, size()).mapToDouble(node -> coordinates[3 * node + axis]).toArray();
  }

  /** The IDs as people order them, n2 before n10. The links are renumbered to match. */
  public List<String> sort(Site.Measured links) {
    var keys = ids.stream().map(NodeCollector::sortKey).toList();
    int[] order =
        IntStream.range(0, size())
            .boxed()
            .sorted(Comparator.<Integer, String>comparing(keys::get).thenComparing(ids::get))
            .mapToInt(node -> node)
            .toArray();
    int[] sorted = Field.inverse(order);
    Arrays.setAll(links.from(), link -> sorted[links.from()[link]]);
    Arrays.setAll(links.to(), link -> sorted[links.to()[link]]);
    return Arrays.stream(order).mapToObj(ids::get).toList();
  }

  /** A number's length goes before its digits, so that plain comparison does the rest. */
  private static String sortKey(String id) {
    return NUMBER.matcher(id).replaceAll(n -> "0" + (char) (0x100 + n.group(1).length()) + "$1");
  }

  private void check(String id, FileLine place) {
    if (ids.size() == InputLimits.MAX_SENSORS) {
      throw place.problem(
          "more sensors than the limit of %,d; split the field", InputLimits.MAX_SENSORS);
    }
    boolean printable = !id.isEmpty() && id.length() <= InputLimits.MAX_ID_CHARS;
    for (int i = 0; printable && i < id.length(); i++) {
      printable = !Character.isISOControl(id.charAt(i));
    }
    if (!printable) {
      throw place.problem(
          "the ID is %s; expected 1 to %d characters with no tab or line break",
          FileLine.quote(id), InputLimits.MAX_ID_CHARS);
    }
    if (text.encodingGuessed() && MISREAD.matcher(id).find()) {
      throw place.problem(
          "the ID %s looks misread, and the file is not valid UTF-8; save the file as UTF-8, or name"
              + " its encoding, as in --columns encoding=windows-1251",
          FileLine.quote(id));
    }
  }
}
