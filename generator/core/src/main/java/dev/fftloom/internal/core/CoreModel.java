package dev.fftloom.internal.core;

import dev.fftloom.internal.stream.Block;
import dev.fftloom.internal.stream.BlockModel;
import dev.fftloom.internal.stream.DataStream;
import dev.fftloom.internal.stream.Frame;
import java.util.List;
import java.util.Optional;

/** Computes exactly the bits that a design's RTL emits, one frame at a time. Not thread-safe. */
public final class CoreModel {
  private final List<BlockModel> blocks;

  private final Frame input;

  public CoreModel(Design design) {
    DataStream in = DataStream.input(design.spec());
    blocks = design.blocks().stream().map(Block::model).toList();

    input = new Frame(in.words());
  }

  /**
   * Takes the next frame of in-range samples, and gives the frame that comes out for it, if any.
   * That is in the core's output order, and is overwritten by the next call.
   */
  public Optional<Frame> transform(long[] re, long[] im, boolean inverse) {
    System.arraycopy(re, 0, input.re, 0, input.words());
    System.arraycopy(im, 0, input.im, 0, input.words());
    input.inverse = inverse;
    input.shift = 0;
    Optional<Frame> frame = Optional.of(input);
    for (BlockModel block : blocks) {
      frame = frame.flatMap(block::apply);
    }
    return frame;
  }
}
