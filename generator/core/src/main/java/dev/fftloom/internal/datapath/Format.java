package dev.fftloom.internal.datapath;

import dev.fftloom.FftloomException;
import java.util.List;

/**
 * A complex fixed-point type, with a proven bound on its values.
 *
 * @param width bits in each of re and im
 * @param lsb the last bit weighs 2^lsb, where an input sample's last bit weighs 1
 * @param magnitude no value has a larger modulus, whatever the input
 */
public record Format(int width, int lsb, double magnitude) {
  public Format {
    if (width < 1) {
      throw new IllegalArgumentException("a word of " + width + " bits cannot be modelled");
    }
    // The limit on guard bits rules this out with one transform, but two may need a few bits more.
    if (width > Long.SIZE) {
      throw new FftloomException(
          "this core needs inner words of more than 64 bits, which is the limit; lower --guard-bits"
              + " or --input-width");
    }
  }

  /** Whole numbers that may take any value of their width. */
  public static Format integers(int width) {
    return new Format(width, 0, StrictMath.scalb(StrictMath.sqrt(2), width - 1));
  }

  /** The narrowest format that holds {@code magnitude}. */
  public static Format holding(double magnitude, int lsb) {
    return new Format(widthFor(magnitude, lsb), lsb, magnitude);
  }

  /** The narrowest format that holds the values of all these. */
  public static Format holdingAll(List<Format> formats) {
    int lsb = formats.stream().mapToInt(Format::lsb).min().orElseThrow();
    int top = formats.stream().mapToInt(f -> f.lsb() + f.width()).max().orElseThrow();
    double magnitude = formats.stream().mapToDouble(Format::magnitude).max().orElseThrow();
    return new Format(Math.min(top - lsb, widthFor(magnitude, lsb)), lsb, magnitude);
  }

  /** Bits that hold every value from {@code -bound} to {@code bound}. */
  public static int widthFor(double bound, int lsb) {
    return Math.max(2, Math.getExponent(StrictMath.scalb(bound, -lsb)) + 2);
  }

  /** The exact sum of two values of this format. */
  public Format doubled() {
    return new Format(Math.min(width + 1, widthFor(2 * magnitude, lsb)), lsb, 2 * magnitude);
  }

  /** A value times a rounded twiddle, itself rounded to {@code resultLsb}. */
  public Format rotated(int twiddleWidth, int resultLsb) {
    return holding(magnitude * gain(twiddleWidth) + StrictMath.scalb(1.0, resultLsb), resultLsb);
  }

  /** The largest modulus of a unit coefficient whose parts were rounded. */
  public static double gain(int twiddleWidth) {
    return 1 + StrictMath.scalb(1.0, 2 - twiddleWidth);
  }

  /** Bits in a complex word. */
  public int bits() {
    return 2 * width;
  }
}
