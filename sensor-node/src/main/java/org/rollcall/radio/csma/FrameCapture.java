package org.rollcall.radio.csma;

/** Is shown every frame as it goes on the air, from frame control to checksum. */
@FunctionalInterface
public interface FrameCapture {
  void add(long micros, byte[] frame);
}
