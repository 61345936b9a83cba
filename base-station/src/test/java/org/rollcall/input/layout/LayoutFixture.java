package org.rollcall.input.layout;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.input.layout.site.Site;

/**
 * One network in every format. Nodes 1, 2, 3 and 5 stand in a row 10 m apart, 4 beside 3, and 6
 * beside 1. Node 1 is the station.
 */
enum LayoutFixture {
  TABLE("layout", "id,x,y\n" + nodes("{n},{x},{y}\n")),
  BARE_COORDINATES("layout", nodes("{x}.5 {y}\n")),
  DEGREES("layout", "Station ID;Latitude;Longitude\n" + nodes("{n};{lat} N;{lon} E\n")),
  WORKBOOK(
      "layout",
      "<worksheet><sheetData><row r=\"2\"><c r=\"B2\" t=\"s\"><v>0</v></c><c r=\"C2\" t=\"s\"><v>1</v></c>"
          + "<c r=\"E2\" t=\"inlineStr\"><is><t>y</t></is></c></row>"
          + nodes(
              "<row r=\"1{n}\"><c r=\"B1{n}\"><v>{n}.0</v></c><c r=\"C1{n}\"><v>{x}</v></c><c r=\"E1{n}\"><f>A1</f><v>{y}</v></c></row>\n")
          + "</sheetData></worksheet>"),
  GEOJSON_SEQUENCE(
      "layout",
      nodes(
          "\u001E{\"id\": {n}, \"geometry\": {\"type\": \"GeometryCollection\", \"geometries\": [{\"type\": \"MultiPoint\", \"coordinates\": [[{lon}, {lat}]]}]}}\n")),
  KML(
      "layout",
      "<?xml version=\"1.0\"?>\n<kml><Document><name>S\u00FCd</name><Folder>\n"
          + nodes(
              "<Placemark><name>{n}</name><Point><gx:drawOrder>1</gx:drawOrder><coordinates>\n{lon},{lat},0\n</coordinates></Point></Placemark>\n")
          + "</Folder></Document></kml>\n"),
  KMZ("layout", KML.text),
  IOTLAB(
      "layout",
      "{\"items\": [\n"
          + nodes(
              "{\"network_address\": \"m3-{n}\", \"site\": \"a\", \"x\": \"{x}\", \"y\": \"{y}\", \"z\": \" \"},\n")
          + "]}"),
  COOJA("layout", cooja("UDGMConstantLoss<success_ratio_rx>0.95</success_ratio_rx>")),
  COOJA_LOGISTIC(
      "layout", cooja("LogisticLoss<rssi_inflection_point>-110</rssi_inflection_point>")),
  OTNS(
      "layout",
      "# S\u00FCd\nnetwork:\n  pos-shift: [5, 5, 0]\nnodes:\n"
          + nodes("  - id: {n}\n    type: router\n    pos: [{x}0, {y}0, 0]\n")
              .replace("[00", "[0")
              .replace(" 00", " 0")),
  SETDEST(
      "layout",
      nodes("$node_({n}) set X_ {x}\n$node_({n}) set Y_ {y}\n")
          + "$ns_ at 900 \"$node_(5) setdest 80 0 2\"\n"),
  COOJA_GRAPH(
      "links",
      cooja(
          "DirectedGraphMedium"
              + both(
                  "<edge><source>{a}</source><dest>D<radio>{b}</radio><ratio>0.9</ratio></dest></edge>\n"))),
  LINK_LIST("links", both("{a} {b} 0.9\n")),
  K7(
      "links",
      "{\"node_count\": 6}\ndatetime,src,dst,channel,pdr\n"
          + both("2024-01-01T00:00:0{b},{a},{b},11,0.9\n")
          + "2024-01-01T00:01:00,1,,11,0.9\n"),
  BARE_GAINS("links", both("{a} {b} -6{a}.5\n")),
  MATRIX("links", "0 1 0 0 0 1\n1 0 1 0 0 0\n0 1 0 1 1 0\n0 0 1 0 0 0\n0 0 1 0 0 0\n1 0 0 0 0 0\n"),
  LABELLED_MATRIX(
      "links", ";1;2;3;4;5;6\n1;-;0,9;;;;1\n2;1;-;1\n3;;1;-;1;90%\n4;;;1\n5;;;1\n6;1\n"),
  ZIGBEE2MQTT(
      "links",
      "{\"data\": {\"value\": {\"links\": [\n"
          + pairs(
              "{\"source\": {\"ieeeAddr\": \"{0x}{b}\"}, \"target\": {\"ieeeAddr\": \"{0x}{a}\"}, \"lqi\": 9},\n")
          + "], \"nodes\": [\n"
          + nodes(
              "{\"ieeeAddr\": \"{0x}{n}\", \"friendlyName\": \"K\u00FCche {n}\", \"type\": \"{type}\"},\n")
          + "]}}}"),
  GRAPHVIZ(
      "links",
      "digraph G {\nnode[shape=record];\n"
          + nodes("  \"{0x}{n}\" [style=\"{style}\", label=\"{K\u00FCche {n}|5\" lamp}\"];\n")
          + pairs("  \"{0x}{b}\" -> \"{0x}{a}\" [label=\"9\"]\n")
          + "}"),
  PLANTUML(
      "links",
      "' a map\n\n@startuml\n"
          + nodes("card {0x}{n} [\nK\u00FCche {n}\n---\n{0x}{n} (0x{x}{y})\n---\nunknown\n]\n\n")
          + pairs("{0x}{b} --> {0x}{a}: 9\n")
          + "\n@enduml"),
  TSCH_SIM(
      "links",
      "{\"NODE_TYPES\": [{\"NAME\": \"n\", \"COUNT\": 6}], \"CONNECTIONS\": [\n"
          + both("{\"FROM_ID\": {a}, \"TO_ID\": {b}, \"LINK_QUALITY\": 0.9},\n")
          + "]}"),
  ZHA(
      "links",
      "["
          + nodes(
              "{\"ieee\": \"00:0{n}\", \"user_given_name\": \"K\u00FCche {n}\", \"device_type\": \"{type}\", \"neighbors\": [{\"ieee\": \"00:0{parent}\", \"lqi\": \"9\"}]},\n")
          + "]"),
  NETJSON(
      "links",
      "{\"links\": ["
          + pairs("{\"cost\": 1.2, \"source\": \"n{a}\", \"target\": \"n{b}\"},\n")
          + "], \"metric\": \"etx\", \"nodes\": ["
          + nodes("{\"id\": \"n{n}\"},")
          + "], \"type\": \"NetworkGraph\"}"),
  MESHVIEWER(
      "links",
      "{\"nodes\": ["
          + nodes(
              "{\"node_id\": \"c{n}\", \"hostname\": \"K\u00FCche {n}\", \"location\": {\"latitude\": {lat}, \"longitude\": {lon}}},\n")
          + "], \"links\": ["
          + pairs(
              "{\"source\": \"c{a}\", \"target\": \"c{b}\", \"source_tq\": 1, \"target_tq\": 0.9},\n")
          + "]}"),
  GML(
      "links",
      "Creator \"x\"\ngraph\n[\n"
          + nodes("node [ id 1{n} label \"K&#252;che {n}\" x {x} y {y} graphics [ x 1 ] ]\n")
          + pairs("edge [ source 1{a} target 1{b} ]\n")
          + "]\n"),
  GRAPHML(
      "links",
      "<graphml><key id=\"k\" for=\"edge\" attr.name=\"pdr\"><default>0.9</default></key><graph edgedefault=\"directed\">\n"
          + both("<edge source=\"n{a}\" target=\"n{b}\"/>\n")
          + nodes("<node id=\"n{n}\"/>\n")
          + "</graph></graphml>");

  /** The setting that takes it. */
  final String key;

  /** Of an archive, its main part. */
  final String text;

  LayoutFixture(String key, String text) {
    this.key = key;
    this.text = text;
  }

  /** A file of this format around some bytes of text. */
  byte[] file(byte[] content) {
    return this == WORKBOOK
        ? workbook(content)
        : this == KMZ ? SampleFiles.zip(Map.of("doc.kml", content)) : content;
  }

  byte[] file() {
    return file(text.getBytes(StandardCharsets.UTF_8));
  }

  Site read(Path file) {
    return key.equals("layout")
        ? SampleFiles.read(file, null, null)
        : SampleFiles.read(null, file, null);
  }

  private static byte[] workbook(byte[] sheet) {
    var type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    var relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    var parts = new TreeMap<String, byte[]>(Map.of("xl/worksheets/b.xml", sheet));
    Map.of(
            "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='%1$ssheet.main+xml'/><Override PartName='/xl/sharedStrings.xml' ContentType='%1$ssharedStrings+xml'/></Types>"
                    .formatted(type),
            "xl/workbook.xml",
                "<workbook xmlns:r='%s'><sheets><sheet name='Sensors' sheetId='1' r:id='r1'/></sheets></workbook>"
                    .formatted(relations),
            "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='r1' Type='%s/worksheet' Target='worksheets/b.xml'/></Relationships>"
                    .formatted(relations),
            "xl/sharedStrings.xml",
                "<sst><si><r><t>Sensor</t></r><r><t> ID</t></r></si><si><t>x</t></si></sst>")
        .forEach((name, xml) -> parts.put(name, xml.getBytes(StandardCharsets.UTF_8)));
    return SampleFiles.zip(parts);
  }

  static String cooja(String medium) {
    return "<simconf><simulation><radiomedium>se.sics.cooja.radiomediums."
        + medium
        + "</radiomedium>\n"
        + nodes(
            "<mote><interface_config><x>{x}</x><y>{y}</y></interface_config><interface_config><id>{n}</id></interface_config></mote>\n")
        + "</simulation></simconf>\n";
  }

  private static String nodes(String template) {
    int[] x = {0, 0, 10, 20, 20, 30, 0};
    int[] y = {0, 0, 0, 0, 10, 0, 10};
    var text = new StringBuilder();
    for (int n = 1; n <= 6; n++) {
      text.append(
          fill(
              template,
              Map.of(
                  "n",
                  n,
                  "x",
                  x[n],
                  "y",
                  y[n],
                  "parent",
                  parent(n),
                  "lon",
                  10 + x[n] / 111_319.0,
                  "lat",
                  1 + y[n] / 110_574.0,
                  "type",
                  n == 1 ? "Coordinator" : n > 3 ? "EndDevice" : "Router",
                  "style",
                  n == 1
                      ? "bold, filled"
                      : n > 3 ? "rounded, dashed, filled" : "rounded, filled")));
    }
    return text.toString();
  }

  private static int parent(int node) {
    return new int[] {0, 2, 1, 2, 3, 3, 1}[node];
  }

  private static String pairs(String template) {
    return IntStream.rangeClosed(2, 6)
        .mapToObj(n -> fill(template, Map.of("a", parent(n), "b", n)))
        .collect(Collectors.joining());
  }

  private static String both(String template) {
    return pairs(template)
        + IntStream.rangeClosed(2, 6)
            .mapToObj(n -> fill(template, Map.of("b", parent(n), "a", n)))
            .collect(Collectors.joining());
  }

  private static String fill(String template, Map<String, ?> values) {
    var text = template.replace("{0x}", "0x00124b000000000");
    for (var value : values.entrySet()) {
      text = text.replace("{" + value.getKey() + "}", value.getValue().toString());
    }
    return text;
  }
}
