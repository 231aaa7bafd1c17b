package dev.fftloom.internal.block.twiddle;

/**
 * The {@code order} roots of one, times a {@code gain} of at most 1 and rounded to {@code width}
 * bits with two integer bits. Only the first arc is stored; the rest are its mirror images, so the
 * model and a folded ROM agree.
 */
public record TwiddleTable(int order, int width, double gain) {
  public TwiddleTable(int order, int width) {
    this(order, width, 1);
  }

  /** How many mirrors fold the circle: about the real axis, the imaginary axis and the diagonal. */
  public int mirrors() {
    return order % 4 == 0 ? 3 : order % 2 == 0 ? 2 : 1;
  }

  /** Entries in the first arc, both ends included. */
  public int entries() {
    return (order >> mirrors()) + 1;
  }

  /** The stored cosine of an entry in the first arc. */
  public long cos(int entry) {
    return quantised(StrictMath.cos(2 * Math.PI * entry / order));
  }

  /** The stored sine of an entry in the first arc. */
  public long sin(int entry) {
    return 8L * entry == order
        ? cos(entry)
        : quantised(StrictMath.sin(2 * Math.PI * entry / order));
  }

  private long quantised(double value) {
    return Math.round(StrictMath.scalb(gain * value, width - 2));
  }

  /** The real and imaginary parts of {@code exp(-2πi·exponent/order)}. */
  public long[] root(int exponent) {
    int entry = exponent;
    boolean[] mirrored = new boolean[3];
    for (int mirror = 0; mirror < mirrors(); mirror++) {
      int span = order >> mirror;
      mirrored[mirror] = entry > span / 2;
      entry = mirrored[mirror] ? span - entry : entry;
    }
    long cos = mirrored[2] ? sin(entry) : cos(entry);
    long sin = mirrored[2] ? cos(entry) : sin(entry);
    return new long[] {mirrored[1] ? -cos : cos, mirrored[0] ? sin : -sin};
  }
}
