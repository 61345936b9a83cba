package org.rollcall.algorithm.engine;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Arithmetic modulo an odd prime of at most 25 bits. A polynomial is an array of coefficients,
 * lowest first, with no leading zero. Products are small enough to be summed before reducing.
 */
record PrimeField(int prime) {
  private static final long[] ONE = {1};

  /** The smallest such field in which every sensor's number is distinct and not zero. */
  static PrimeField above(int sensors) {
    return new PrimeField(BigInteger.valueOf(Math.max(2, sensors)).nextProbablePrime().intValue());
  }

  long reduce(long value) {
    return Math.floorMod(value, prime);
  }

  long inverse(long value) {
    return BigInteger.valueOf(value).modInverse(BigInteger.valueOf(prime)).longValue();
  }

  /** The roots of a monic polynomial in order, if it has as many distinct ones as its degree. */
  Optional<int[]> roots(long[] monic) {
    // x^p - x is the product of x - r over the whole field.
    long[] x = {0, 1};
    if (!Arrays.equals(power(x, prime, monic), remainder(x, monic))) {
      return Optional.empty();
    }
    return Optional.of(separate(monic, 0).sorted().toArray());
  }

  /**
   * Rabin's method. (x + shift)^((p - 1) / 2) is 1 at about half of the roots, so a common divisor
   * parts them. Some shift parts any two.
   */
  private IntStream separate(long[] monic, int firstShift) {
    if (monic.length <= 2) {
      return monic.length == 2 ? IntStream.of((int) reduce(-monic[0])) : IntStream.empty();
    }
    for (int shift = firstShift; ; shift++) {
      long[] character = power(new long[] {shift % prime, 1}, (prime - 1) / 2, monic);
      character[0]--;
      long[] factor = gcd(monic, normalised(character));
      if (1 < factor.length && factor.length < monic.length) {
        long[] cofactor = divide(monic.clone(), factor);
        return IntStream.concat(separate(factor, shift + 1), separate(cofactor, shift + 1));
      }
    }
  }

  private long[] power(long[] base, int exponent, long[] modulus) {
    long[] result = ONE;
    for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
      result = remainder(product(result, result), modulus);
      if ((exponent & bit) != 0) {
        result = remainder(product(result, base), modulus);
      }
    }
    return result;
  }

  /** The monic greatest common divisor. */
  private long[] gcd(long[] monic, long[] other) {
    if (other.length == 0) {
      return monic;
    }
    long[] next = normalised(product(other, new long[] {inverse(other[other.length - 1])}));
    return gcd(next, remainder(monic, next));
  }

  private long[] remainder(long[] dividend, long[] monic) {
    long[] rest = dividend.clone();
    divide(rest, monic);
    return normalised(rest);
  }

  /** Gives the quotient, and leaves the unreduced remainder in {@code rest}. */
  private long[] divide(long[] rest, long[] monic) {
    long[] quotient = new long[Math.max(0, rest.length - monic.length + 1)];
    for (int at = quotient.length - 1; at >= 0; at--) {
      long digit = reduce(rest[at + monic.length - 1]);
      quotient[at] = digit;
      for (int i = 0; i < monic.length; i++) {
        rest[at + i] -= digit * monic[i];
      }
    }
    return quotient;
  }

  /** The product, unreduced. */
  private static long[] product(long[] first, long[] second) {
    long[] product = new long[Math.max(0, first.length + second.length - 1)];
    for (int i = 0; i < first.length; i++) {
      for (int j = 0; j < second.length; j++) {
        product[i + j] += first[i] * second[j];
      }
    }
    return product;
  }

  /** Reduces the coefficients in place and drops leading zeros. */
  private long[] normalised(long[] polynomial) {
    int length = 0;
    for (int i = 0; i < polynomial.length; i++) {
      polynomial[i] = reduce(polynomial[i]);
      if (polynomial[i] != 0) {
        length = i + 1;
      }
    }
    return Arrays.copyOf(polynomial, length);
  }
}
