package org.rollcall.plan;

import org.jspecify.annotations.Nullable;
import org.rollcall.field.Point;

/**
 * A relay or a gateway that a plan adds.
 *
 * @param degrees its longitude and latitude; empty unless the layout is in degrees
 * @param site the ID of its site, if the user gave sites
 */
public record AddedNode(String id, Point place, double[] degrees, @Nullable String site) {}
