package dev.fftloom.internal.folder;

import dev.fftloom.internal.block.ports.AxiStream;
import dev.fftloom.internal.block.ports.CorePorts;
import dev.fftloom.internal.core.CoreModel;
import dev.fftloom.internal.core.Design;
import dev.fftloom.internal.levels.LevelMeter;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.stream.Descriptor;
import dev.fftloom.internal.stream.Frame;
import dev.fftloom.internal.stream.Shape;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Writes frames and the model's results as {@code $readmemh} words, one beat to a line. An input
 * word is {@code s_axis_tdata}; an expected word is {@code {m_axis_tlast, m_axis_tuser,
 * m_axis_tdata}}.
 */
public final class Vectors {
  private final Spec spec;
  private final CorePorts ports;
  private final CoreModel model;
  private final int[] bins;
  private final Map<Long, List<Integer>> descriptors = new TreeMap<>();
  private final OutputStream input;
  private final OutputStream expected;
  private final int summed;
  private int frames;

  public Vectors(Design design, OutputStream input, OutputStream expected) {
    this.spec = design.spec();
    this.summed = design.summed();
    this.ports = design.ports();
    this.model = new CoreModel(design);
    this.bins = design.outputBins();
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

  /** The input frames so far. */
  public int frames() {
    return frames;
  }

  /** The frames that have each descriptor word other than zero. */
  Map<Long, List<Integer>> descriptors() {
    return descriptors;
  }

  /** Adds the built-in frames, which must come first. */
  public void addAll(List<Stimulus> stimuli, Function<Stimulus, LevelMeter> meter) {
    long[] re = new long[spec.words()];
    long[] im = new long[spec.words()];
    for (Stimulus stimulus : stimuli) {
      for (int number = 0; number < summed; number++) {
        stimulus.fill(spec, number, re, im);
        add(re, im, inverse(spec, frames))
            .ifPresent(frame -> meter.apply(stimulus).add(re, im, frame));
      }
    }
  }

  /** Adds a frame, and gives the model's result for it. */
  public Optional<Frame> add(long[] re, long[] im, boolean inverse) {
    long descriptor = Descriptor.of(spec).word(spec, Shape.plain(spec).turned(inverse), false);
    if (descriptor != 0) {
      descriptors.computeIfAbsent(descriptor, word -> new ArrayList<>()).add(frames);
    }
    try {
      for (int first = 0; first < re.length; first += ports.input().lanes()) {
        input.write(line(ports.input(), 0, 0, re, im, first));
      }
      Optional<Frame> result = model.transform(re, im, inverse);
      if (result.isPresent()) {
        expect(result.get());
      }
      frames++;
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void expect(Frame frame) throws IOException {
    AxiStream port = ports.output();
    int userBits = port.user().bits();
    for (int first = 0; first < frame.words(); first += port.lanes()) {
      long last = first + port.lanes() == frame.words() ? 1 : 0;
      expected.write(
          line(
              port,
              last << userBits | ports.outputUser(frame, first, bins[first], 0),
              userBits + 1,
              frame.re,
              frame.im,
              first));
    }
  }

  private static byte[] line(
      AxiStream port, long flags, int flagBits, long[] re, long[] im, int first) {
    int digits = port.step() / 4;
    int slots = port.lanes();
    byte[] line = new byte[(flagBits + 3) / 4 + port.kind().parts() * slots * digits + 1];
    int end = line.length - 1;
    line[end] = '\n';
    for (int slot = first; slot < first + slots; slot++) {
      end = hex(line, end, digits, re[slot]);
      end = port.kind().parts() == 1 ? end : hex(line, end, digits, im[slot]);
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
