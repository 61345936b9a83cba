package org.rollcall.input.layout.text;

import org.rollcall.field.Links;

/** How large an input may be. Each limit is far above real use, and only makes a refusal quick. */
public final class Limits {
  public static final int MAX_SENSORS = 10_000_000;

  /** Each direction counts as one link. */
  public static final int MAX_LINKS = Links.MAX_LINKS;

  /** Also bounds one XML tag or text, and one GeoJSON feature, where lines mean nothing. */
  public static final int MAX_LINE_CHARS = 1_000_000;

  public static final int MAX_ID_CHARS = 256;

  /** Of XML elements, and of JSON arrays and objects. */
  public static final int MAX_NESTING = 64;

  public static final long MAX_UNPACKED_BYTES = 8L << 30;

  /** Real tables shrink some 5 to 50 times. The first 64 MiB are not held to this. */
  public static final int MAX_GZIP_RATIO = 300;

  /** From the origin, on any axis. No map grid of the Earth reaches this far. */
  public static final double MAX_COORDINATE_METRES = 1e9;

  private Limits() {}
}
