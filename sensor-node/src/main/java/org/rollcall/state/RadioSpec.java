package org.rollcall.state;

/**
 * The radio of a field's nodes.
 *
 * @param interferenceMetres how far a transmission disturbs others, or 0 for the field's own figure
 */
public record RadioSpec(RadioModel model, Power power, double interferenceMetres) {
  public static final RadioSpec IDEAL = new RadioSpec(RadioModel.IDEAL, Power.CC2420, 0);
}
