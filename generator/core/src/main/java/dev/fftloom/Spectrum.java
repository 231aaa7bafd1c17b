package dev.fftloom;

import dev.fftloom.internal.block.ports.CorePorts;
import dev.fftloom.internal.core.Emitted;
import dev.fftloom.internal.stream.Frame;
import dev.fftloom.internal.stream.Word;
import java.util.Objects;

/** One output frame. A position counts from 0 in the order that the core emits. Immutable. */
public final class Spectrum {
  private final int[] bins;
  private final long[] re;
  private final long[] im;
  private final boolean[] overflow;
  private final int shift;

  private final int channels;
  private final boolean powers;

  Spectrum(Emitted emitted) {
    Frame frame = emitted.frame();
    CorePorts ports = emitted.design().ports();
    boolean[] flags = ports.flags(frame);
    channels = emitted.design().spec().job().channels();
    powers = ports.output().kind() == Word.Kind.POWER;
    bins = new int[emitted.words()];
    re = new long[bins.length];
    im = new long[bins.length];
    overflow = new boolean[bins.length];
    for (int position = 0; position < bins.length; position++) {
      int word = emitted.word(position);
      bins[position] = emitted.bins()[word];
      re[position] = frame.re[word];
      im[position] = frame.im[word];
      overflow[position] = flags[word];
    }
    shift = frame.shift;
  }

  /**
   * The number of bins, over all channels. Those of an inserted prefix come first, and count too.
   */
  public int size() {
    return bins.length;
  }

  /** The bin at a position. */
  public int bin(int position) {
    return bins[position];
  }

  /** The channel at a position. */
  public int channel(int position) {
    return Objects.checkIndex(position, bins.length) % channels;
  }

  /** The real part at a position, unless the core gives powers. */
  public long re(int position) {
    require(false);
    return re[position];
  }

  /** The imaginary part at a position, unless the core gives powers. */
  public long im(int position) {
    require(false);
    return im[position];
  }

  /** The power at a position, if the core gives powers. */
  public long power(int position) {
    require(true);
    return re[position];
  }

  private void require(boolean power) {
    if (power != powers) {
      throw new FftloomException(
          powers
              ? "this core gives powers; use power()"
              : "this core gives no powers; use re() and im()");
    }
  }

  /** Whether the beat with this position carries the overflow flag. */
  public boolean overflow(int position) {
    return overflow[position];
  }

  /**
   * The values are the DFT divided by 2^shift. With block scaling, this is the frame's exponent.
   */
  public int shift() {
    return shift;
  }
}
