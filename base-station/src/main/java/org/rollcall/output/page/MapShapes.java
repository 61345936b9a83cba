package org.rollcall.output.page;

/** The marks of a map and its legend, as path steps from a mark's centre. */
public final class MapShapes {
  public static final String DOT = "h0";
  public static final String DIAMOND = "m0-9l9 9l-9 9l-9-9z";
  public static final String LINE = "m-10 0h20";

  private MapShapes() {}

  public static String cross(int halfSide) {
    return "m-%1$s-%1$sl%2$s %2$sm0-%2$sl-%2$s %2$s".formatted(halfSide, 2 * halfSide);
  }

  public static String triangle(int halfSide) {
    return "m0-%1$sl%1$s %2$sh-%2$sz".formatted(halfSide, 2 * halfSide);
  }

  public static String square(int halfSide) {
    return "m-%1$s-%1$sh%2$sv%2$sh-%2$sz".formatted(halfSide, 2 * halfSide);
  }

  public static String ring(int radius) {
    return "m-%1$s 0a%1$s %1$s 0 1 0 %2$s 0a%1$s %1$s 0 1 0-%2$s 0".formatted(radius, 2 * radius);
  }
}
