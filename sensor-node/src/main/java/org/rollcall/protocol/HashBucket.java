package org.rollcall.protocol;

/**
 * The sensors x with ((a3 x^3 + a2 x^2 + a1 x + b) mod prime) mod buckets = index: one bucket of a
 * four-wise independent hash (section 4.3 of the paper). The prime must exceed the largest sensor
 * number, or numbers that agree modulo the prime would always collide.
 */
public record HashBucket(int a3, int a2, int a1, int b, int prime, int buckets, int index) {
  /** The bucket that a sensor falls in. */
  public int indexOf(int number) {
    long value = ((long) a3 * number + a2) % prime;
    value = (value * number + a1) % prime;
    value = (value * number + b) % prime;
    return (int) (value % buckets);
  }

  public boolean contains(int number) {
    return indexOf(number) == index;
  }
}
