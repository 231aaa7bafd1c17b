package dev.fftloom.internal.design;

import dev.fftloom.internal.datapath.Format;
import dev.fftloom.internal.spec.Spec;
import java.util.Optional;

/**
 * What follows the last combination layer: rounding, reordering or block scaling, and narrowing to
 * the port's width.
 *
 * @param inLead the lead with which beats arrive
 * @param pace words that each beat is split into for a one-sample port, or 1
 */
public record Backend(
    Rounder rounder,
    Optional<Reorder> reorder,
    Optional<BlockScaler> scaler,
    int inLead,
    int pace) {
  static Backend of(Spec spec, Engine engine, Format in, int inLead) {
    int pace = spec.processors() / spec.samplesPerClock();
    if (spec.blockScaled()) {
      BlockScaler scaler = new BlockScaler(in, spec.outputWidth(), spec.processors());
      return new Backend(
          new Rounder(
              scaler.shiftedWidth(), scaler.fractionBits(), spec.outputWidth(), spec.rounding()),
          Optional.of(Reorder.of(spec, in.bits(), engine.bins())),
          Optional.of(scaler),
          inLead,
          pace);
    }
    Rounder rounder =
        new Rounder(in.width(), spec.outputShift() - in.lsb(), spec.outputWidth(), spec.rounding());
    boolean ordered =
        spec.order() == Spec.Order.NATIVE
            || (engine instanceof IterativeEngine iterative && iterative.sorted());
    return new Backend(
        rounder,
        ordered
            ? Optional.empty()
            : Optional.of(Reorder.of(spec, rounder.wordBits(), engine.bins())),
        Optional.empty(),
        inLead,
        pace);
  }

  /**
   * Cycles that data waits before the reorder memory, so that its addresses and exponent are ready.
   */
  public int dataDelay() {
    Reorder memory = reorder.orElseThrow();
    int forAddresses = memory.inLead() - leadAtReorder();
    return Math.max(
        0,
        Math.max(forAddresses, scaler.map(s -> s.peakLatency() - memory.turnaround()).orElse(0)));
  }

  /** The lead with which beats reach the reorder memory, before {@link #dataDelay}. */
  public int leadAtReorder() {
    return inLead + (scaler.isPresent() ? 0 : rounder.latency());
  }

  /** Cycles from the first valid bit in to the first word at the output register's input. */
  int latency() {
    int reordering =
        reorder.map(r -> dataDelay() + (r.beats() - 1) * pace + r.turnaround()).orElse(0);
    return inLead
        + rounder.latency()
        + reordering
        + scaler.map(BlockScaler::shiftLatency).orElse(0)
        + (pace > 1 ? 1 : 0);
  }
}
