package org.rollcall.input.layout.format.network;

import org.jspecify.annotations.Nullable;
import org.rollcall.field.Point;
import org.rollcall.input.layout.site.SiteDraft;
import org.rollcall.input.layout.text.JsonValue;
import org.rollcall.input.layout.text.NumberParser;

/** The places that the owners of mesh nodes type in. One that is not on Earth counts as none. */
final class MeshNodeLocations {
  private MeshNodeLocations() {}

  static @Nullable Point of(JsonValue location, SiteDraft draft) {
    double latitude = NumberParser.alone(location.text("latitude", "lat"));
    double longitude = NumberParser.alone(location.text("longitude", "lng", "lon"));
    boolean onEarth =
        Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude != 0 || longitude != 0);
    draft.inDegrees |= onEarth;
    return onEarth ? new Point(longitude, latitude, 0) : null;
  }
}
