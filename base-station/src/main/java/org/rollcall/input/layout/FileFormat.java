package org.rollcall.input.layout;

import java.util.Arrays;
import java.util.regex.Pattern;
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
import org.rollcall.input.layout.format.network.Zigbee2MqttReader;
import org.rollcall.input.layout.format.simulator.CoojaReader;
import org.rollcall.input.layout.format.simulator.Ns2ScenarioReader;
import org.rollcall.input.layout.format.simulator.OtnsReader;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.site.SiteReader;
import org.rollcall.input.layout.table.TableLines;
import org.rollcall.input.layout.text.JsonInput;
import org.rollcall.input.layout.text.TextInput;

/** The kinds of file, told apart by how they begin and never by their names. The first fit wins. */
enum FileFormat {
  KML("KML", KmlReader.START, KmlReader::read),
  GRAPHML("GraphML", GraphMlReader.START, GraphMlReader::read),
  COOJA("XML", CoojaReader.START, CoojaReader::read),
  K7("a K7 trace", K7TraceReader.START, K7TraceReader::read),
  ZIGBEE2MQTT("a Zigbee2MQTT map", Zigbee2MqttReader.START, Zigbee2MqttReader::read),
  ZHA("a ZHA list of devices", ZhaReader.START, ZhaReader::read),
  NETJSON("NetJSON", NetJsonReader.START, NetJsonReader::read),
  MESHVIEWER("a meshviewer map", MeshviewerReader.START, MeshviewerReader::read),
  IOTLAB("an IoT-LAB list of nodes", IotLabReader.START, IotLabReader::read),
  GEOJSON("JSON", JsonInput.START, GeoJsonReader::read),
  GRAPHVIZ("Graphviz", Zigbee2MqttReader.GRAPHVIZ, Zigbee2MqttReader::readGraphviz),
  GML("GML", GmlReader.START, GmlReader::read),
  OTNS("an OTNS topology", OtnsReader.START, OtnsReader::read),
  SETDEST("an ns-2 scenario", Ns2ScenarioReader.START, Ns2ScenarioReader::read),
  TOSSIM("a TOSSIM gain file", TossimGainsReader.START, TossimGainsReader::read),
  DELIMITED("delimited text", "", FileFormat::readTable);

  final String description;

  @SuppressWarnings("ImmutableEnumChecker") // Readers are static methods.
  final SiteReader reader;

  private final String start;

  FileFormat(String description, String start, SiteReader reader) {
    this.description = description;
    this.start = start;
    this.reader = reader;
  }

  /** Only the option tells three numbers that are a place from three that are a link. */
  private static void readTable(SiteDraft draft) {
    if (draft.wantsLinks) {
      LinkTableReader.read(draft);
    } else {
      PositionTableReader.read(draft);
    }
  }

  static FileFormat of(TextInput text) {
    var head = text.head();
    return Arrays.stream(values())
        .filter(format -> Pattern.compile(format.start).matcher(head).find())
        .findFirst()
        .orElseThrow();
  }

  /** The lines of a file that can only be delimited text. */
  static TableLines lines(TextInput text, String remedy) {
    var format = of(text);
    if (format != DELIMITED) {
      throw text.problem("this is %s; %s", format.description, remedy);
    }
    return new TableLines(text);
  }
}
