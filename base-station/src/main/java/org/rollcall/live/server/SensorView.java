package org.rollcall.live.server;

import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.field.Point;
import org.rollcall.input.deployment.Deployment;
import org.rollcall.radio.RoundTree;
import org.rollcall.state.FieldState;

/**
 * One sensor, in the shape of its JSON.
 *
 * @param state the truth: alive, dead or cut off
 * @param found whether it is on the station's list
 * @param parent whom it answered in the last round; null for the station, or if it heard nothing
 * @param hops its depth in the last round's tree, or null if it heard nothing
 * @param joules what its radio has spent in the latest diagnosis
 */
public record SensorView(
    String id,
    double x,
    double y,
    double z,
    String state,
    boolean found,
    int neighbours,
    @Nullable String parent,
    @Nullable Integer hops,
    double joules) {

  static SensorView of(
      Deployment deployment, LiveFieldView.Picture picture, FieldState field, int node) {
    int[] numberAt = deployment.field().numberAt();
    Point place = picture.positions().at(node);
    RoundTree tree = picture.tree();
    int parent = picture.parent(node);
    return new SensorView(
        deployment.id(node),
        place.x(),
        place.y(),
        place.z(),
        picture.cutOff(node) ? "cut off" : picture.lives().alive(node) ? "alive" : "dead",
        picture.found().get(numberAt[node]),
        field.links().degree(node),
        parent > Field.STATION ? deployment.id(parent) : null,
        tree == null || parent < 0 ? null : tree.depthOf(node),
        field.joules(node));
  }
}
