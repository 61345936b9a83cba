package org.rollcall.output.timeline;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.firmware.Mote;
import org.rollcall.state.hardware.FrameTiming;

/**
 * What a captured IEEE 802.15.4 frame says.
 *
 * @param payload null for an acknowledgement, which has no destination either
 * @param micros its time on the air
 */
record FrameFields(int sequence, int destination, byte @Nullable [] payload, long micros) {

  private static final int PHY_HEADER_BYTES = 6;
  private static final int CHECKSUM_BYTES = 2;
  private static final int DATA = 1;
  private static final int EXTENDED_DESTINATION = 1 << 10;
  private static final int EXTENDED_SOURCE = 1 << 14;

  static FrameFields of(byte[] frame) {
    var in = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
    int control = in.getChar();
    int sequence = Byte.toUnsignedInt(in.get());
    long micros = (PHY_HEADER_BYTES + frame.length) * FrameTiming.MICROS_PER_BYTE;
    if ((control & DATA) == 0) {
      return new FrameFields(sequence, Mote.BROADCAST, null, micros);
    }
    in.getChar(); // The PAN.
    int destination = address(in, (control & EXTENDED_DESTINATION) != 0);
    address(in, (control & EXTENDED_SOURCE) != 0);
    return new FrameFields(
        sequence,
        destination,
        Arrays.copyOfRange(frame, in.position(), frame.length - CHECKSUM_BYTES),
        micros);
  }

  private static int address(ByteBuffer in, boolean extended) {
    if (extended) {
      return (int) in.getLong();
    }
    char address = in.getChar();
    return address == Character.MAX_VALUE ? Mote.BROADCAST : address;
  }
}
