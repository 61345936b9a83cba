package org.rollcall.live.web;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rollcall.field.Field;
import org.rollcall.field.Point;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.live.server.LiveFieldView;
import org.rollcall.state.FieldState;

/**
 * The map's data in a form that a browser views as typed arrays, without parsing. field.js reads
 * it.
 *
 * <p>All is little-endian and by node: a header of four 32-bit numbers (version, moves, nodes,
 * whether places follow); perhaps every x and then every y as floats; each parent as a 32-bit
 * number; and a byte of flags each.
 */
final class MapDataEncoder {
  private static final int HEADER_BYTES = 4 * Integer.BYTES;
  private static final int DEAD = 1;
  private static final int CUT_OFF = 2;
  private static final int FOUND = 4;
  private static final int TESTED = 8;
  private static final int WIRED = 16;

  private MapDataEncoder() {}

  static byte[] encode(LiveFieldView.Picture picture, Field field, boolean withPlaces) {
    int nodes = field.numberAt().length;
    int bytesPerNode = (withPlaces ? 2 * Float.BYTES : 0) + Integer.BYTES + 1;
    var frame =
        ByteBuffer.allocate(HEADER_BYTES + nodes * bytesPerNode).order(ByteOrder.LITTLE_ENDIAN);
    frame
        .putInt(picture.version())
        .putInt(picture.moves())
        .putInt(nodes)
        .putInt(withPlaces ? 1 : 0);
    if (withPlaces) {
      // From the station, since a float cannot hold a map grid's millions of metres.
      Point origin = field.positions().at(Field.STATION);
      Arrays.stream(picture.positions().x()).forEach(x -> frame.putFloat((float) (x - origin.x())));
      Arrays.stream(picture.positions().y()).forEach(y -> frame.putFloat((float) (y - origin.y())));
    }
    for (int node = 0; node < nodes; node++) {
      frame.putInt(picture.parent(node));
    }
    for (int node = 0; node < nodes; node++) {
      int number = field.numberAt()[node];
      frame.put(
          (byte)
              ((picture.lives().alive(node) ? 0 : DEAD)
                  | (picture.cutOff(node) ? CUT_OFF : 0)
                  | (picture.found().get(number) ? FOUND : 0)
                  | (picture.tested().get(number) ? TESTED : 0)
                  | (field.gateways() > 0 && field.links().wired(node) ? WIRED : 0)));
    }
    return frame.array();
  }

  /** A float for each node: its joules, or the collisions at it. */
  static byte[] costs(FieldState state, boolean collisions) {
    int nodes = state.field().numberAt().length;
    var frame = ByteBuffer.allocate(nodes * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int node = 0; node < nodes; node++) {
      frame.putFloat((float) (collisions ? state.meter().collisions(node) : state.joules(node)));
    }
    return frame.array();
  }

  /** The station's is empty. */
  static List<String> idsByNode(Deployment deployment) {
    return IntStream.range(0, deployment.field().links().nodes())
        .mapToObj(node -> node == Field.STATION ? "" : deployment.id(node))
        .toList();
  }
}
