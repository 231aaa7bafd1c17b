package dev.fftloom.internal.model;

/**
 * One output frame, in the order that the core emits it. The model fills the same one each time.
 */
public final class Frame {
  public final int[] bins;
  public final long[] re;
  public final long[] im;

  /** Whether each position's beat carries the overflow flag. */
  public final boolean[] overflow;

  /** The frame's right shift. */
  public int shift;

  Frame(int[] bins) {
    this.bins = bins;
    this.re = new long[bins.length];
    this.im = new long[bins.length];
    this.overflow = new boolean[bins.length];
  }
}
