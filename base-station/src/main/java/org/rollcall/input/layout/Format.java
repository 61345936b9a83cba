package org.rollcall.input.layout;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.rollcall.input.layout.format.DelimitedLayout;
import org.rollcall.input.layout.format.GeoJsonLayout;
import org.rollcall.input.layout.format.IotLabNodes;
import org.rollcall.input.layout.format.K7Trace;
import org.rollcall.input.layout.format.KmlLayout;
import org.rollcall.input.layout.format.LinkList;
import org.rollcall.input.layout.format.TossimGains;
import org.rollcall.input.layout.format.network.GmlGraph;
import org.rollcall.input.layout.format.network.GraphMlGraph;
import org.rollcall.input.layout.format.network.MeshviewerMap;
import org.rollcall.input.layout.format.network.NetJsonGraph;
import org.rollcall.input.layout.format.network.ZhaDevices;
import org.rollcall.input.layout.format.network.Zigbee2MqttMap;
import org.rollcall.input.layout.format.simulator.CoojaLayout;
import org.rollcall.input.layout.format.simulator.OtnsTopology;
import org.rollcall.input.layout.format.simulator.SetdestScript;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.site.SiteReader;
import org.rollcall.input.layout.table.Lines;
import org.rollcall.input.layout.text.JsonText;
import org.rollcall.input.layout.text.Text;

/** The kinds of file, told apart by how they begin and never by their names. The first fit wins. */
enum Format {
  KML("KML", KmlLayout.START, KmlLayout::read),
  GRAPHML("GraphML", GraphMlGraph.START, GraphMlGraph::read),
  COOJA("XML", CoojaLayout.START, CoojaLayout::read),
  K7("a K7 trace", K7Trace.START, K7Trace::read),
  ZIGBEE2MQTT("a Zigbee2MQTT map", Zigbee2MqttMap.START, Zigbee2MqttMap::read),
  ZHA("a ZHA list of devices", ZhaDevices.START, ZhaDevices::read),
  NETJSON("NetJSON", NetJsonGraph.START, NetJsonGraph::read),
  MESHVIEWER("a meshviewer map", MeshviewerMap.START, MeshviewerMap::read),
  IOTLAB("an IoT-LAB list of nodes", IotLabNodes.START, IotLabNodes::read),
  GEOJSON("JSON", JsonText.START, GeoJsonLayout::read),
  GRAPHVIZ("Graphviz", Zigbee2MqttMap.GRAPHVIZ, Zigbee2MqttMap::readGraphviz),
  GML("GML", GmlGraph.START, GmlGraph::read),
  OTNS("an OTNS topology", OtnsTopology.START, OtnsTopology::read),
  SETDEST("an ns-2 scenario", SetdestScript.START, SetdestScript::read),
  TOSSIM("a TOSSIM gain file", TossimGains.START, TossimGains::read),
  DELIMITED("delimited text", "", Format::readTable);

  final String description;

  @SuppressWarnings("ImmutableEnumChecker") // Readers are static methods.
  final SiteReader reader;

  private final String start;

  Format(String description, String start, SiteReader reader) {
    this.description = description;
    this.start = start;
    this.reader = reader;
  }

  /** Only the option tells three numbers that are a place from three that are a link. */
  private static void readTable(Draft draft) {
    if (draft.wantsLinks) {
      LinkList.read(draft);
    } else {
      DelimitedLayout.read(draft);
    }
  }

  static Format of(Text text) {
    var head = text.head();
    return Arrays.stream(values())
        .filter(format -> Pattern.compile(format.start).matcher(head).find())
        .findFirst()
        .orElseThrow();
  }

  /** The lines of a file that can only be delimited text. */
  static Lines lines(Text text, String remedy) {
    var format = of(text);
    if (format != DELIMITED) {
      throw text.problem("this is %s; %s", format.description, remedy);
    }
    return new Lines(text);
  }
}
