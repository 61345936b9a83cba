package org.rollcall.paper.analysis;

import java.util.function.DoubleUnaryOperator;

/** Finds the lowest point of a curve that falls and then rises. */
public final class CurveMinimum {
  private static final double PRECISION = 1e-9;

  private CurveMinimum() {}

  /** Where the curve is lowest between two bounds. */
  public static double of(DoubleUnaryOperator curve, double from, double to) {
    double low = from;
    double high = to;
    while (high - low > PRECISION) {
      double third = (high - low) / 3;
      if (curve.applyAsDouble(low + third) < curve.applyAsDouble(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return (low + high) / 2;
  }
}
