package org.rollcall.input.layout.text;

/** How large an input may be. Each limit is far above real use, and only makes a refusal quick. */
public final class InputLimits {
  public static final int MAX_SENSORS = 10_000_000;

  /** Also bounds one XML tag or text, and one GeoJSON feature, where lines mean nothing. */
  public static final int MAX_LINE_CHARS = 1_000_000;

  public static final int MAX_ID_CHARS = 256;

  /** Of XML elements, and of JSON arrays and objects. */
  public static final int MAX_NESTING = 64;

  /** Of a JSON or YAML document, outside its features, nodes and links. */
  static final int MAX_OTHER_VALUES = 2_000_000;

  /** Of one node or edge of a graph. */
  public static final int MAX_ATTRIBUTES = 1000;

  public static final long MAX_UNPACKED_BYTES = 8L << 30;

  /** Real tables shrink some 5 to 50 times. The first 64 MiB are not held to this. */
  public static final int MAX_GZIP_RATIO = 300;

  /** From the origin, on any axis. No map grid of the Earth reaches this far. */
  public static final double MAX_COORDINATE_METRES = 1e9;

  private InputLimits() {}

  /** The most that a packed file of some size may hold. */
  static long unpackedBytes(long packedBytes) {
    return Math.min(MAX_UNPACKED_BYTES, (64L << 20) + packedBytes * MAX_GZIP_RATIO);
  }

  static void checkUnpacked(long bytes, long maxBytes, FileLine file) {
    if (bytes > maxBytes) {
      throw file.problem(
          "the content passes the limit of %d GiB (1 in a zip archive), or of %d times its packed size;"
              + " unpack the file and keep only the rows that are needed",
          MAX_UNPACKED_BYTES >> 30, MAX_GZIP_RATIO);
    }
  }
}
