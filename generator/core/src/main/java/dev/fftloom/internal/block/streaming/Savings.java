package dev.fftloom.internal.block.streaming;

import dev.fftloom.internal.butterfly.Rotator;
import dev.fftloom.internal.spec.Factors;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.stream.DataStream;
import java.util.Optional;

/**
 * Where edition 2 departs from edition 1 as a pipeline is laid out. All of it decides bits.
 *
 * <p>A lean rotator has a gain, which the next general twiddle takes out, or else the last. That is
 * known only once the pipeline has been laid out, so it is laid out {@link #again}.
 */
final class Savings {
  private final Spec spec;
  private final DataStream in;

  /** How many general twiddles there are, if the rotators are lean, and the gain after the last. */
  private final int twiddles;

  private final double lastGain;
  private int twiddlesSoFar;
  private boolean anyRotator;
  private double gain = 1;

  Savings(Spec spec, DataStream in) {
    this(spec, in, 0, 1);
  }

  private Savings(Spec spec, DataStream in, int twiddles, double lastGain) {
    this.spec = spec;
    this.in = in;
    this.twiddles = twiddles;
    this.lastGain = lastGain;
  }

  private boolean allowed() {
    return spec.edition() >= 2;
  }

  /**
   * Whether an odd stage is one BPE. Shift-and-add constants are smaller than its multipliers in
   * logic, and at radix 3 it saves too little to be worth its block RAM.
   */
  boolean isElement(int radix, int depth) {
    return allowed()
        && radix % 2 == 1
        && spec.multipliers() == Spec.Multipliers.DSP
        && (radix > 3 || 2 * depth < spec.family().memory().leastDepth());
  }

  /**
   * The bins then wrap, which the counters of lanes and of run-time sizes can follow only in
   * binary.
   */
  boolean skipsTwiddle(int radix, int rest) {
    return allowed()
        && rest > 1
        && Factors.gcd(radix, rest) == 1
        && !in.sizes().chosen()
        && Factors.isPowerOfTwo(in.channelLanes());
  }

  Rotator.Kind rotators() {
    return twiddles > 0 ? Rotator.Kind.LEAN : Rotator.Kind.SHIFT_ADD;
  }

  void rotated(Rotator rotator) {
    if (rotator.kind() != Rotator.Kind.DSP) {
      anyRotator = true;
      gain *=
          new Rotator(rotator.order(), rotator.used(), Rotator.Kind.LEAN, rotator.precision())
              .gain();
    }
  }

  /** What the next general twiddle is scaled by. */
  double twiddleGain() {
    double owed = gain * (++twiddlesSoFar == twiddles ? lastGain : 1);
    gain = 1;
    return twiddles > 0 ? 1 / owed : 1;
  }

  /**
   * The savings for a second layout, with lean rotators, if every frame meets a twiddle that can
   * make up for them.
   */
  Optional<Savings> again() {
    return allowed() && anyRotator && twiddlesSoFar > 0 && !in.sizes().chosen()
        ? Optional.of(new Savings(spec, in, twiddlesSoFar, gain))
        : Optional.empty();
  }
}
