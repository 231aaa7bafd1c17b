package dev.fftloom.internal.datapath;

/** A signal times ±2^shift, which is wiring until an adder takes it. */
public record Term(Signal signal, int shift, boolean negative) {
  public int lsb() {
    return signal.lsb() + shift;
  }

  /** One past the weight of the sign bit. */
  public int top() {
    return lsb() + signal.width();
  }

  public int time() {
    return signal.time();
  }

  public Term negated() {
    return new Term(signal, shift, !negative);
  }

  public Term positive() {
    return new Term(signal, shift, false);
  }

  public Term shifted(int places) {
    return new Term(signal, shift + places, negative);
  }

  /**
   * One element's value in units of 2^lsb: dropped bits are truncated, and the sign is not applied.
   */
  long aligned(long value, int lsb) {
    int left = lsb() - lsb;
    return left >= 0 ? value << left : value >> Math.min(-left, Long.SIZE - 1);
  }
}
