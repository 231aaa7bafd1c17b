package dev.fftloom.internal.folder;

import dev.fftloom.internal.design.Design;
import dev.fftloom.internal.model.Frame;
import dev.fftloom.internal.model.ReferenceModel;
import dev.fftloom.internal.rtl.CorePorts;
import dev.fftloom.internal.spec.Spec;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Writes frames and the model's results as {@code $readmemh} words, one beat to a line. An input
 * word is {@code s_axis_tdata}; an expected word is {@code {m_axis_tlast, m_axis_tuser,
 * m_axis_tdata}}.
 */
public final class Vectors {
  private final Spec spec;
  private final CorePorts ports;
  private final ReferenceModel model;
  private final OutputStream input;
  private final OutputStream expected;
  private int frames;

  public Vectors(Design design, OutputStream input, OutputStream expected) {
    this.spec = design.spec();
    this.ports = CorePorts.of(design);
    this.model = new ReferenceModel(design);
    this.input = input;
    this.expected = expected;
  }

  /**
   * Whether a built-in frame is an inverse one. A run-time core follows the parity of the frame's
   * number, a pattern that never repeats itself three times running.
   */
  public static boolean inverse(Spec spec, int frame) {
    return spec.direction() == Spec.Direction.RUNTIME
        ? Integer.bitCount(frame) % 2 == 1
        : spec.direction() == Spec.Direction.INVERSE;
  }

  public int frames() {
    return frames;
  }

  /** Adds the built-in frames, which must come first. */
  public void addAll(List<Stimulus> stimuli) {
    long[] re = new long[spec.size()];
    long[] im = new long[spec.size()];
    for (Stimulus stimulus : stimuli) {
      stimulus.waveform().fill(re, im);
      add(re, im, inverse(spec, frames));
    }
  }

  public void add(long[] re, long[] im, boolean inverse) {
    Frame frame = model.transform(re, im, inverse);
    int slots = spec.samplesPerClock();
    try {
      for (int first = 0; first < spec.size(); first += slots) {
        long flags =
            (first + slots == spec.size() ? 1L << ports.outputUserBits() : 0)
                | (frame.overflow[first] ? 1 : 0)
                | (long)
                        (spec.blockScaled()
                            ? frame.shift
                            : spec.order() == Spec.Order.NATIVE ? frame.bins[first] : 0)
                    << 1;
        input.write(line(0, 0, re, im, first, spec.inputWidth()));
        expected.write(
            line(flags, ports.outputUserBits() + 1, frame.re, frame.im, first, spec.outputWidth()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    frames++;
  }

  private byte[] line(long flags, int flagBits, long[] re, long[] im, int first, int width) {
    int digits = CorePorts.padded(width) / 4;
    int slots = spec.samplesPerClock();
    byte[] line = new byte[(flagBits + 3) / 4 + 2 * slots * digits + 1];
    int end = line.length - 1;
    line[end] = '\n';
    for (int slot = first; slot < first + slots; slot++) {
      end = hex(line, hex(line, end, digits, re[slot]), digits, im[slot]);
    }
    hex(line, end, end, flags);
    return line;
  }

  /** Writes digits leftwards from {@code end}, and returns where they begin. */
  private static int hex(byte[] line, int end, int digits, long value) {
    for (int i = 0; i < digits; i++) {
      line[end - 1 - i] = (byte) Character.forDigit((int) (value >> (4 * i) & 15), 16);
    }
    return end - digits;
  }
}
