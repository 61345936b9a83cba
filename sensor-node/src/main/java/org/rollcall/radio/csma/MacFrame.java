package org.rollcall.radio.csma;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Mote;
import org.rollcall.mote.chip.DataFrame;

/** The bytes of IEEE 802.15.4-2006 frames, from frame control to checksum. */
public final class MacFrame {
  /** 0xFFFE and 0xFFFF are reserved. A sensor of a higher number has an extended address. */
  private static final int MAX_SHORT_ADDRESS = 0xFFFD;

  private static final int MAX_PHY_PACKET_BYTES = 127;

  private static final int DATA = 1;
  private static final int ACKNOWLEDGEMENT = 2;
  private static final int ACK_REQUEST = 1 << 5;
  private static final int PAN_ID_COMPRESSION = 1 << 6;
  private static final int VERSION_2006 = 1 << 12;
  private static final int DESTINATION_MODE_AT = 10;
  private static final int SOURCE_MODE_AT = 14;
  private static final int SHORT = 2;
  private static final int EXTENDED = 3;

  /** "RC". */
  private static final short PAN_ID = 0x5243;

  /** The bit of an EUI-64 that says that no manufacturer assigned it. */
  private static final long LOCALLY_ADMINISTERED = 0x02L << 56;

  /** x^16 + x^12 + x^5 + 1, lowest bit first. */
  private static final int CRC_POLYNOMIAL = 0x8408;

  /** Frame control, sequence number and checksum: all that an acknowledgement has. */
  private static final int FIXED_BYTES = 5;

  private MacFrame() {}

  /** The longest payload that fits a frame between any two nodes of a field. */
  public static int maxPayload(int sensors) {
    return MAX_PHY_PACKET_BYTES - FIXED_BYTES - Short.BYTES - 2 * addressBytes(sensors);
  }

  /** The length of a data frame, or of an acknowledgement for null. */
  static int length(@Nullable DataFrame frame) {
    return frame == null
        ? FIXED_BYTES
        : FIXED_BYTES
            + Short.BYTES
            + addressBytes(frame.destination())
            + addressBytes(frame.source())
            + frame.payload().length;
  }

  static byte[] encode(@Nullable DataFrame frame, int sequence) {
    var out = ByteBuffer.allocate(length(frame)).order(ByteOrder.LITTLE_ENDIAN);
    out.putShort((short) (frame == null ? ACKNOWLEDGEMENT : control(frame))).put((byte) sequence);
    if (frame != null) {
      out.putShort(PAN_ID);
      putAddress(out, frame.destination());
      putAddress(out, frame.source());
      out.put(frame.payload());
    }
    return out.putShort((short) checksum(out.array(), out.position())).array();
  }

  private static int control(DataFrame frame) {
    return DATA
        | (frame.destination() == Mote.BROADCAST ? 0 : ACK_REQUEST)
        | PAN_ID_COMPRESSION
        | VERSION_2006
        | (mode(frame.destination()) << DESTINATION_MODE_AT)
        | (mode(frame.source()) << SOURCE_MODE_AT);
  }

  private static int mode(int address) {
    return address <= MAX_SHORT_ADDRESS ? SHORT : EXTENDED;
  }

  private static int addressBytes(int address) {
    return mode(address) == SHORT ? Short.BYTES : Long.BYTES;
  }

  private static void putAddress(ByteBuffer out, int address) {
    if (mode(address) == SHORT) {
      out.putShort((short) address);
    } else {
      out.putLong(LOCALLY_ADMINISTERED | address);
    }
  }

  private static int checksum(byte[] bytes, int length) {
    int crc = 0;
    for (int at = 0; at < length; at++) {
      crc ^= bytes[at] & 0xFF;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc >>> 1) ^ ((crc & 1) * CRC_POLYNOMIAL);
      }
    }
    return crc;
  }
}
