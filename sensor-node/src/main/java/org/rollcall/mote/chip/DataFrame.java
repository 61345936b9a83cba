package org.rollcall.mote.chip;

import org.rollcall.firmware.SendOptions;

/** A frame that a mote wants sent. Its bytes never change. */
public record DataFrame(int source, int destination, byte[] payload, SendOptions options) {}
