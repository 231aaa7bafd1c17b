package dev.fftloom.internal.design;

import dev.fftloom.internal.datapath.Format;
import dev.fftloom.internal.spec.Factors;

/**
 * Block floating point: finds a frame's peak on its way into the reorder memory, and shifts the
 * frame on its way out. The peak lands between 7/16 and 7/8 of full scale, so that rounding cannot
 * saturate it.
 */
public record BlockScaler(Format in, int outWidth, int lanes) {

  /** The largest exponent that any input can need. */
  public int maxExponent() {
    return Math.max(0, in.width() + in.lsb() - outWidth + 1);
  }

  public int exponentBits() {
    return Factors.counterBits(maxExponent() + 1L);
  }

  /** The place, in a magnitude, of the lowest bit that forces an exponent above 0. */
  public int firstPlace() {
    return outWidth - 1 - in.lsb();
  }

  /** A value's magnitude, with one more bit set if it starts with three ones. */
  public static long reach(long value) {
    long magnitude = value ^ value >> (Long.SIZE - 1);
    return magnitude | (magnitude & magnitude << 1 & magnitude << 2) << 1;
  }

  /**
   * The exponent of a frame in which the reaches of all values, ored together, are {@code peak}.
   */
  public int exponent(long peak) {
    return Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(peak) - firstPlace());
  }

  /**
   * The harmonic mean of 4^exponent over frames of {@code size} Gaussian bins with this variance in
   * each part.
   */
  double meanSquareUnit(double variance, int size) {
    double mean = 0;
    double below = 0;
    for (int exponent = 0; exponent <= maxExponent(); exponent++) {
      double limit = StrictMath.scalb(7.0 / 8, outWidth - 1 + exponent) / StrictMath.sqrt(variance);
      // The chance that one value passes the limit, by an approximation of the normal tail.
      double tail =
          StrictMath.exp(-limit * limit / 2)
              * StrictMath.sqrt(2 / Math.PI)
              / (0.661 * limit + 0.339 * StrictMath.sqrt(limit * limit + 5.51));
      double fits =
          exponent == maxExponent() ? 1 : StrictMath.pow(Math.max(0, 1 - tail), 2.0 * size);
      mean += StrictMath.scalb(fits - below, -2 * exponent);
      below = fits;
    }
    return 1 / mean;
  }

  /** Levels of four-way gates that bring the lanes' reaches together. */
  public int levels() {
    return (Factors.ceilLog2(2L * lanes) + 1) / 2;
  }

  /** Cycles from a frame's last beat to its exponent. */
  public int peakLatency() {
    return levels() + 3;
  }

  /**
   * Shifts right by the exponent. Bits that fall off the end are gathered in the last bit, which is
   * all that rounding needs to know of them.
   */
  public int shiftLatency() {
    return (exponentBits() + 1) / 2;
  }

  /**
   * Fraction bits after the shift: the input's own, and two more for a half and the gathered rest.
   */
  public int fractionBits() {
    return 2 - in.lsb();
  }

  /** Bits in a shifted value. */
  public int shiftedWidth() {
    return Math.min(outWidth, in.width() + in.lsb()) + fractionBits();
  }
}
