package dev.fftloom.internal.stream;

import dev.fftloom.internal.family.Cost;
import java.util.Optional;
import java.util.stream.Stream;

/** One link in a core's chain. It takes a stream and gives one, and is immutable. */
public interface Block {
  DataStream out();

  /** Cycles from a frame's first data in to its first data out, at full rate. */
  int latency();

  /** The least cycles from one frame to the next. */
  default int interval() {
    return out().beats() * out().pace();
  }

  /** After how many frames its memories are used as they were at first. */
  default int cycleFrames() {
    return 1;
  }

  /**
   * The idle cycles that it puts between a frame's beats at full rate, less those that it fills.
   */
  default int idleCycles() {
    return 0;
  }

  /**
   * The cycles from its first beat out in which it gives nothing, since it drops part of the frame.
   */
  default int droppedCycles() {
    return 0;
  }

  /** The part of its latency that can pass while the core empties for a change of size. */
  default int cyclesAhead() {
    return 0;
  }

  /** The part of its latency that follows a frame's own size, even behind a larger frame. */
  default int cyclesBySize() {
    return 0;
  }

  /** What it costs in all the devices that hold it. */
  default Cost cost() {
    return Cost.NONE;
  }

  /** Whether it has a table so long that an initial block must fill it. */
  default boolean needsInitialBlock() {
    return false;
  }

  /** The signal and the noise after this block, from those before it. */
  default Level level(Level before) {
    return before;
  }

  /** A new model of this block, in the state that a reset leaves. */
  BlockModel model();

  /** A new floating-point model of its linear behaviour. */
  default ExactModel exact() {
    return ExactModel.NONE;
  }

  /** The simple blocks that it is made of. */
  default Stream<Block> parts() {
    return Stream.of(this);
  }

  /** How a diagram shows it, if at all. */
  default Optional<Figure> figure() {
    return Optional.empty();
  }

  /** Its words in a list of what a device holds, if it is worth naming. */
  default Optional<String> role() {
    return Optional.empty();
  }

  /** Cycles through its butterflies, for benchmarks. */
  default int butterflyDepth() {
    return 0;
  }

  /** Whether it drives the enable {@code en}, which stalls all the blocks of its device. */
  default boolean stallsDevice() {
    return false;
  }

  /** Whether it holds the input back at times, even while the output is not stalled. */
  default boolean throttlesInput() {
    return false;
  }

  /** Adds its modules to a device's top module, and returns the wires of its output. */
  Wires addTo(TopModule top, Wires in);
}
