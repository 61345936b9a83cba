package org.rollcall.input.layout.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Mobility;
import org.rollcall.input.layout.table.ColumnHints;
import org.rollcall.input.layout.table.ColumnMeaning;
import org.rollcall.input.layout.text.FileLine;
import org.rollcall.input.layout.text.HeapBudget;
import org.rollcall.input.layout.text.InputLimits;
import org.rollcall.input.layout.text.JsonInput;
import org.rollcall.input.layout.text.JsonValue;
import org.rollcall.input.layout.text.TextInput;
import org.rollcall.text.HumanReadable;

/** What has been read of one file so far. */
public final class SiteDraft {
  private static final int IDS_IN_A_NOTE = 20;
  private static final int BYTES_PER_TEXT = 120;
  private static final Pattern MAINS =
      Pattern.compile(
          "(?i)(emergency )?(mains?|ac|dc source|grid|line|wired|plug(ged)?|usb|poe|external)([ _-]?power(ed)?)?( \\(.*\\)| in| constantly powered)?");
  private static final Pattern BATTERY = Pattern.compile("(?i)batter(y|ies)\\b.*|unknown");

  public final TextInput text;
  public final ReadOptions reading;
  public final ColumnHints hints;
  public final HeapBudget budget;
  public final NodeCollector nodes;
  public final List<String> notes;

  /** Whether the file was given as {@code --links}. */
  public final boolean wantsLinks;

  public LinkCollector links;
  public @Nullable DiscLinks disk;
  public Mobility.@Nullable Course course;

  /** Each node's own range, where they differ. */
  public double[] rangesMetres = new double[0];

  /** Whether x is a longitude and y a latitude. */
  public boolean inDegrees;

  /** Whether the file is of use only if every node has a position. */
  public boolean needsPositions;

  final Map<String, String> names = new HashMap<>();
  final Set<String> endDevices = new HashSet<>();
  final Set<String> mains = new HashSet<>();
  final Set<String> gateways = new HashSet<>();
  final Map<String, PlannedRole> added = new HashMap<>();
  @Nullable String station;

  private @Nullable JsonInput json;
  private final boolean skipsUnplaced;
  private final Set<String> unknownSupplies = new LinkedHashSet<>();
  private final List<String> skipped = new ArrayList<>();

  /** {@code alone} is whether no other file describes the site. */
  public SiteDraft(
      TextInput text,
      ReadOptions reading,
      HeapBudget budget,
      List<String> notes,
      boolean wantsLinks,
      boolean alone) {
    this.text = text;
    this.reading = reading;
    this.budget = budget;
    this.notes = notes;
    this.wantsLinks = wantsLinks;
    hints = reading.hints();
    nodes = new NodeCollector(text, budget);
    links = new LinkCollector(nodes, budget);
    needsPositions = alone && !wantsLinks;
    skipsUnplaced = reading.skipUnplaced() && (alone || !wantsLinks);
  }

  /** Parses the text up to its first value. */
  public JsonInput parseJson(Predicate<JsonValue> standsAlone) {
    json = JsonInput.json(text, budget, standsAlone);
    return json;
  }

  /** For the readers of JSON, which is parsed before one of them is chosen. */
  public JsonInput json() {
    return Objects.requireNonNull(json);
  }

  /** How many nodes the file has named, those that were left out included. */
  public int rows() {
    return nodes.size() + skipped.size();
  }

  public void add(String id, double x, double y, double z, FileLine place) {
    if (inDegrees && x == 0 && y == 0 && skipsUnplaced) {
      addUnplaced(id, place); // A receiver without a fix reports this spot in the Atlantic.
    } else {
      nodes.add(id, x, y, z, place);
    }
  }

  public void addUnplaced(String id, FileLine place) {
    addUnplaced(id, place, () -> place.problem("%s has no position", FileLine.quote(id)));
  }

  /** Leaves out, keeps or refuses a node with no position. */
  public void addUnplaced(String id, FileLine place, Supplier<BadInputException> cause) {
    if (skipsUnplaced) {
      hold(id, place);
      skipped.add(id.isEmpty() ? "line " + place.line() : id);
    } else if (needsPositions || id.isEmpty()) {
      throw new BadInputException(
          cause.get().getMessage() + "; --skip-unplaced leaves out the rows with no position");
    } else {
      nodes.add(id, place);
    }
  }

  public void name(String id, String name) {
    var plain = name.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    if (!plain.isEmpty() && !plain.equals(id)) {
      names.put(id, plain.substring(0, Math.min(plain.length(), InputLimits.MAX_ID_CHARS)));
    }
  }

  public void neverRelays(String id) {
    endDevices.add(id);
  }

  /** Takes a column or a property of a node, which may show it to be a gateway. */
  public void mark(String id, String key, String value) {
    if (GatewayMarks.marks(key, value)) {
      gateways.add(id);
    }
  }

  /** The same, for all the members of an object of JSON. */
  public void mark(String id, JsonValue members) {
    members.children().forEach(member -> mark(id, member.key(), member.text()));
  }

  /** Takes a row's {@link PlannedRole}, which may be left empty. */
  public void role(String id, String word, FileLine place) {
    if (word.isEmpty()) {
      return;
    }
    PlannedRole role =
        Arrays.stream(PlannedRole.values())
            .filter(one -> one.word().equalsIgnoreCase(word))
            .findAny()
            .orElseThrow(
                () ->
                    place.problem(
                        "%s is %s; expected one of: %s",
                        PlannedRole.COLUMN,
                        FileLine.quote(word),
                        Arrays.stream(PlannedRole.values())
                            .map(PlannedRole::word)
                            .collect(Collectors.joining(", "))));
    if (role == PlannedRole.ADDED_STATION && added.containsValue(role)) {
      throw place.problem("this is a second added station; make it an added gateway");
    }
    if (role.isAdded()) {
      added.put(id, role);
    } else if (role == PlannedRole.END_DEVICE) {
      neverRelays(id);
    } else if (role == PlannedRole.GATEWAY) {
      gateways.add(id);
    }
  }

  /** Takes the file's word for what powers a node. It has a battery unless that means the mains. */
  public void power(String id, String supply) {
    if (supply.isEmpty() || reading.firstRules() || hints.omits(ColumnMeaning.POWER)) {
      return;
    }
    if (MAINS.matcher(supply).matches()) {
      mains.add(id);
    } else if (unknownSupplies.size() < 3 && !BATTERY.matcher(supply).matches()) {
      unknownSupplies.add(FileLine.quote(supply));
    }
  }

  /** The same, from the members of an object of JSON. */
  public void power(String id, JsonValue members) {
    var choice = hints.choice(ColumnMeaning.POWER);
    power(
        id,
        choice == null
            ? members.text("power_source", "powerSource", "power")
            : members.get(choice).text());
  }

  /** Counts a text that a reader keeps against the heap, and gives it back. */
  public String hold(String kept, FileLine place) {
    budget.spend(BYTES_PER_TEXT + 2L * kept.length(), place);
    return kept;
  }

  /** The note that opens those of a file: what it is, and how it was decoded. */
  public void noteFormat(String format) {
    notes.add(text.describe(format));
  }

  /** Notes a count, unless it is 0. */
  public void note(String what, long count) {
    if (count > 0) {
      notes.add(what + ": " + count);
    }
  }

  /** Notes some IDs, unless there are none. */
  public void note(String what, List<String> ids) {
    if (!ids.isEmpty()) {
      notes.add(what + ": " + ids.size() + " (" + HumanReadable.ids(ids, IDS_IN_A_NOTE) + ")");
    }
  }

  /** Call when the reader is done. */
  public void close() {
    if (!unknownSupplies.isEmpty()) {
      notes.add(
          "a power such as %s is neither mains nor battery, and is taken as a battery"
              .formatted(String.join(" or ", unknownSupplies)));
    }
    if (nodes.size() == 0 && !skipped.isEmpty()) {
      throw text.problem("no row has a position, so --skip-unplaced leaves none");
    }
    if (!skipped.isEmpty()) {
      notes.add(
          "rows with no position, left out: %s (%s)"
              .formatted(skipped.size(), String.join(", ", skipped)));
    }
  }

  /** Takes the links of another file, and what it knows of the nodes, in place of this one's. */
  public void join(SiteDraft other) {
    var leftOut = new HashSet<>(skipped);
    Predicate<String> known = id -> nodes.indexOf(id) >= 0 || leftOut.contains(id);
    int[] own = new int[other.nodes.size()];
    for (int node = 0; node < own.length; node++) {
      var theirs = other.nodes.ids().get(node);
      var name = other.names.getOrDefault(theirs, "");
      var id = IdMatcher.find(theirs, known);
      // A floor plan may know a device by its name alone.
      if (!known.test(id)
          && known.test(name)
          && Collections.frequency(other.names.values(), name) == 1) {
        id = name;
        name = theirs;
      }
      if (!known.test(id) && hints.keepsUnknownNodes()) {
        nodes.add(id, other.nodes.place(node));
      } else if (!known.test(id) && !hints.skipsUnknownNodes()) {
        throw other.nodes.problem(
            node,
            "node %s is not in the layout; add it there, keep it with no position by --columns unknown=keep,"
                + " or leave its links out with --columns unknown=skip",
            FileLine.quote(id));
      }
      own[node] = nodes.indexOf(id);
      if (own[node] >= 0) {
        name(id, name);
        if (other.endDevices.contains(theirs)) {
          neverRelays(id);
        }
        if (other.mains.contains(theirs)) {
          mains.add(id);
        }
        if (other.gateways.contains(theirs)) {
          gateways.add(id);
        }
        station = theirs.equals(other.station) ? id : station;
      }
    }
    links = other.links;
    links.renumber(own, nodes);
  }
}
