package org.rollcall.mac;

import org.rollcall.protocol.KeyedPermutation;
import org.rollcall.protocol.SeededRandom;

/** Where a device's place in a random order comes from. */
public enum DeviceOrderSource {
  /** Each device tosses its own, and no one else knows how they fell. */
  OWN,
  /** The controller announces a keyed hash of the device numbers, and devices need no coins. */
  HASH;

  /** So many that two devices all but never toss the same key. */
  private static final int OWN_KEY_BITS = 62;

  long keys(int devices) {
    return this == OWN ? 1L << OWN_KEY_BITS : devices;
  }

  /** A device's key under a salt. Its own coins are drawn from a seed that only it holds. */
  long key(int salt, int devices, int number, long ownSeed) {
    return this == OWN && salt != KeyedPermutation.PLAIN
        ? SeededRandom.of(ownSeed, salt) >>> (Long.SIZE - OWN_KEY_BITS)
        : KeyedPermutation.key(salt, devices, number);
  }
}
