package org.rollcall.mote;

import java.util.Map;
import java.util.function.Supplier;
import org.rollcall.firmware.Firmware;

/**
 * What all the motes of a field have in common.
 *
 * @param firmware makes the firmware of one node for one boot
 */
public record MoteModel(
    Supplier<Firmware> firmware,
    Map<String, String> settings,
    long seed,
    int sensors,
    int gateways,
    int maxPayloadBytes,
    double clockTolerancePpm,
    int sensitivityDbm,
    long startUpMicros) {}
