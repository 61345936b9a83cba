package org.rollcall.input.layout.format.network;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Point;
import org.rollcall.input.layout.site.Draft;
import org.rollcall.input.layout.text.JsonText;
import org.rollcall.input.layout.text.Numbers;

/** The places that the owners of mesh nodes type in. One that is not on Earth counts as none. */
final class Locations {
  private Locations() {}

  static @Nullable Point of(JsonNode location, Draft draft) {
    double latitude = Numbers.alone(JsonText.text(location, "/latitude", "/lat"));
    double longitude = Numbers.alone(JsonText.text(location, "/longitude", "/lng", "/lon"));
    boolean onEarth =
        Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude != 0 || longitude != 0);
    draft.inDegrees |= onEarth;
    return onEarth ? new Point(longitude, latitude, 0) : null;
  }
}
