package dev.fftloom.internal.datapath;

/**
 * A real value in a datapath.
 *
 * @param id its place in the evaluator's table
 * @param lsb its last bit weighs 2^lsb
 * @param time the clock cycle in which it is valid, or {@link #STEADY}
 */
public record Signal(int id, String name, int width, int lsb, int time) {
  /** The time of a control that holds still while data passes. */
  public static final int STEADY = -1;

  public Term term() {
    return new Term(this, 0, false);
  }
}
