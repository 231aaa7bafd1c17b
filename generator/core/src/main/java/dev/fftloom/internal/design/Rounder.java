package dev.fftloom.internal.design;

import dev.fftloom.internal.spec.Spec;

/**
 * Rounds a result to the output's last bit and saturates it to the output's width.
 *
 * @param drop low bits that are rounded away
 */
public record Rounder(int inWidth, int drop, int outWidth, Spec.Rounding rounding) {
  /** Whether rounding takes an adder, and so a cycle of its own. */
  public boolean adds() {
    return drop > 0 && rounding != Spec.Rounding.TRUNCATE;
  }

  public int latency() {
    return adds() ? 2 : 1;
  }

  /** Bits in a rounded word: two parts and the overflow flag. */
  public int wordBits() {
    return 2 * outWidth + 1;
  }

  public long saturate(long rounded) {
    long top = 1L << (outWidth - 1);
    return Math.max(-top, Math.min(top - 1, rounded));
  }
}
