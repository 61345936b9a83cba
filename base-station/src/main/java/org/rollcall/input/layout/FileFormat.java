package org.rollcall.input.layout;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.input.layout.format.GeoJsonReader;
import org.rollcall.input.layout.format.IotLabReader;
import org.rollcall.input.layout.format.K7TraceReader;
import org.rollcall.input.layout.format.KmlReader;
import org.rollcall.input.layout.format.LinkTableReader;
import org.rollcall.input.layout.format.PositionTableReader;
import org.rollcall.input.layout.format.TossimGainsReader;
import org.rollcall.input.layout.format.network.GmlReader;
import org.rollcall.input.layout.format.network.GraphMlReader;
import org.rollcall.input.layout.format.network.MeshviewerReader;
import org.rollcall.input.layout.format.network.NetJsonReader;
import org.rollcall.input.layout.format.network.ZhaReader;
import org.rollcall.input.layout.format.network.Zigbee2MqttDrawingReader;
import org.rollcall.input.layout.format.network.Zigbee2MqttReader;
import org.rollcall.input.layout.format.simulator.CoojaReader;
import org.rollcall.input.layout.format.simulator.Ns2ScenarioReader;
import org.rollcall.input.layout.format.simulator.OtnsReader;
import org.rollcall.input.layout.format.simulator.TschSimReader;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.table.TableLines;
import org.rollcall.input.layout.text.JsonInput;
import org.rollcall.input.layout.text.JsonValue;
import org.rollcall.input.layout.text.TextInput;
import org.rollcall.settings.SettingValue;

/**
 * The kinds of file. JSON is told by its shape and other text by how it begins, never by the file's
 * name. The first fit wins.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions are static methods.
public enum FileFormat {
  NETJSON("NetJSON", NetJsonReader::fits, NetJsonReader::read),
  GEOJSON("GeoJSON", GeoJsonReader::fits, GeoJsonReader::read),
  ZHA("a ZHA list of devices", ZhaReader::fits, ZhaReader::read),
  MESHVIEWER("a meshviewer map", MeshviewerReader::fits, MeshviewerReader::read),
  IOTLAB("an IoT-LAB list of nodes", IotLabReader::fits, IotLabReader::read),
  ZIGBEE2MQTT("a Zigbee2MQTT map", Zigbee2MqttReader::fits, Zigbee2MqttReader::read),
  TSCH_SIM("a TSCH-Sim configuration", TschSimReader::fits, TschSimReader::read),
  KML("KML", KmlReader.START, KmlReader::read),
  GRAPHML("GraphML", GraphMlReader.START, GraphMlReader::read),
  COOJA("XML", CoojaReader.START, CoojaReader::read),
  K7("a K7 trace", K7TraceReader.START, K7TraceReader::read),
  GRAPHVIZ("Graphviz", Zigbee2MqttDrawingReader.GRAPHVIZ, Zigbee2MqttDrawingReader::read),
  PLANTUML("PlantUML", Zigbee2MqttDrawingReader.PLANTUML, Zigbee2MqttDrawingReader::read),
  GML("GML", GmlReader.START, GmlReader::read),
  OTNS("an OTNS topology", OtnsReader.START, OtnsReader::read),
  NS2("an ns-2 scenario", Ns2ScenarioReader.START, Ns2ScenarioReader::read),
  TOSSIM("a TOSSIM gain file", TossimGainsReader.START, TossimGainsReader::read),
  TABLE("delimited text", "", FileFormat::readTable),
  LINK_TABLE("delimited text", "", LinkTableReader::read);

  private static final String GAP = "(?:\\s++|//[^\\r\\n]*+|/\\*.*?\\*/)*+";

  /** A log, or {@code mosquitto_sub -v}, puts the topic before a message. */
  private static final String TOPIC = "[^{\\r\\n\"]{0,300}/networkmap[^{\\r\\n\"]{0,40}(?=\\{)";

  /** A bracket alone will not do, since a table may start with {@code [Site A]} or a GUID. */
  private static final Pattern JSON_START =
      Pattern.compile(
          "(?s)(?:%1$s|(%2$s))(?:\\{%1$s[\"}]|\\[%1$s(?:[\\[\\]{\"]|(?:[-\\d.]++|null)%1$s,))"
              .formatted(GAP, TOPIC));

  final String description;

  /** Null for JSON. */
  private final @Nullable String start;

  private final Predicate<JsonValue> shape;
  private final Consumer<SiteDraft> reader;

  FileFormat(String description, String start, Consumer<SiteDraft> reader) {
    this.description = description;
    this.start = start;
    this.reader = reader;
    shape = json -> false;
  }

  FileFormat(String description, Predicate<JsonValue> shape, Consumer<SiteDraft> reader) {
    this.description = description;
    this.shape = shape;
    this.reader = reader;
    start = null;
  }

  /** The formats that a user names: one, or the layout's and then the links'. */
  public static List<FileFormat> named(SettingValue value) {
    var known =
        Stream.of(values())
            .map(format -> format.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    var names = List.of(value.text().toLowerCase(Locale.ROOT).strip().split("\\s*,\\s*", 2));
    if (!known.containsAll(names)) {
      throw value.expected("one of " + String.join(", ", new TreeSet<>(known)));
    }
    return names.stream().map(name -> values()[known.indexOf(name)]).toList();
  }

  /** Whether, of two files, it is the layout that has this format. */
  boolean isLayout() {
    return Set.of(GEOJSON, IOTLAB, KML, COOJA, OTNS, NS2, TABLE).contains(this);
  }

  /** Reads a file in the format that is named, or else in the one that fits, and gives that. */
  static FileFormat read(SiteDraft draft, @Nullable FileFormat named) {
    var format = named != null ? named : of(draft.text);
    if (format == null || format.start == null) {
      var start = JSON_START.matcher(draft.text.head());
      var byWord = draft.reading.firstRules() ? byWord(draft.text.head()) : null;
      draft.text.skipHead(start.lookingAt() ? Math.max(0, start.end(1)) : 0);
      boolean streams = format == null || format == GEOJSON;
      var input = draft.parseJson(item -> streams && GeoJsonReader.isFeature(item));
      format = format == null ? byShape(input, draft.text, byWord) : format;
    }
    format.reader.accept(draft);
    return format;
  }

  /** Earlier releases told JSON by a word anywhere in its start, and saved runs rely on that. */
  private static FileFormat byWord(String head) {
    return Stream.of(
            Map.entry("(sourceI|i)eeeAddr", ZIGBEE2MQTT),
            Map.entry("NetworkGraph|cost", NETJSON),
            Map.entry("source_tq|node_id", MESHVIEWER),
            Map.entry("network_address", IOTLAB))
        .filter(word -> Pattern.compile("\"(" + word.getKey() + ")\"").matcher(head).find())
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(GEOJSON);
  }

  /** Of several documents in a row, such as a log's messages, the first that fits is read. */
  private static FileFormat byShape(
      JsonInput input, TextInput text, @Nullable FileFormat otherwise) {
    var found = input.value().describe();
    do {
      for (var format : values()) {
        if (format.shape.test(input.value())) {
          return format;
        }
      }
    } while (input.next());
    if (otherwise != null) {
      return otherwise;
    }
    var known =
        Stream.of(values())
            .filter(format -> format.start == null)
            .map(format -> format.description);
    throw text.problem(
        "this JSON is %s; expected %s; if it is one of these, name it with --format",
        found, known.collect(Collectors.joining(", ")).replaceFirst(", ([^,]*)$", " or $1"));
  }

  /** The format that the text starts as; null for JSON, whose start does not tell. */
  static @Nullable FileFormat of(TextInput text) {
    var json = JSON_START.matcher(text.head());
    while (!json.lookingAt() && json.hitEnd() && text.lengthenHead()) {
      json.reset(text.head());
    }
    var head = text.head();
    if (json.lookingAt()) {
      return K7.starts(head) && K7TraceReader.hasHeader(text) ? K7 : null;
    }
    return Stream.of(values()).filter(format -> format.starts(head)).findFirst().orElseThrow();
  }

  private boolean starts(String head) {
    return start != null && Pattern.compile(start).matcher(head).find();
  }

  /** Only the option tells three numbers that are a place from three that are a link. */
  private static void readTable(SiteDraft draft) {
    if (draft.wantsLinks) {
      LinkTableReader.read(draft);
    } else {
      PositionTableReader.read(draft);
    }
  }

  /** The lines of a file that can only be delimited text. */
  static TableLines lines(TextInput text, String remedy) {
    var format = of(text);
    if (format != TABLE) {
      throw text.problem("this is %s; %s", format == null ? "JSON" : format.description, remedy);
    }
    return new TableLines(text);
  }
}
