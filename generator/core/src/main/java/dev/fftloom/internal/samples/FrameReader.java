package dev.fftloom.internal.samples;

import dev.fftloom.FftloomException;
import dev.fftloom.internal.io.Faults;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.spec.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a sample file, as often as needed, as frames of integers that fit a core's input. */
public final class FrameReader implements AutoCloseable {
  private final Input input;
  private final SampleFile file;

  public FrameReader(SampleFile file) {
    this.file = file;
    this.input = Input.open(file.path());
  }

  /** Reads a file once. See {@link #read(Spec, int, Consumer, BiConsumer)}. */
  public static long read(
      SampleFile file, Spec spec, Consumer<String> notes, BiConsumer<long[], long[]> frames) {
    try (FrameReader reader = new FrameReader(file)) {
      return reader.read(spec, spec.words(), notes, frames);
    }
  }

  /**
   * Hands each frame to {@code frames}, in arrays that are used again, and returns how many there
   * were.
   *
   * @param words those of each frame
   * @param notes is told what was assumed, and of every doubt
   */
  public long read(
      Spec spec, int words, Consumer<String> notes, BiConsumer<long[], long[]> frames) {
    Request request = new Request(input, file.flags(), spec);
    long[] re = new long[words];
    long[] im = new long[words];
    long count = 0;
    int filled = 0;
    try (Source source = open(request)) {
      Quantiser quantiser = quantiser(request, source);
      while (source.advance()) {
        if (spec.job().real() && source.im != 0) {
          throw request.fault(
              " "
                  + source.place()
                  + ": this sample has two parts, but the core takes real ones; choose one with"
                  + " --columns 1, or generate a complex core");
        }
        re[filled] = quantiser.quantise(source.re, source);
        im[filled] = quantiser.quantise(source.im, source);
        if (++filled == re.length) {
          frames.accept(re, im);
          count++;
          filled = 0;
        }
      }
      if (count == 0 && filled == 0) {
        throw request.fault(
            " holds no samples"
                + (file.flags().skip() > 0 ? " after those that --skip-samples leaves out" : ""));
      }
      notes.accept(
          "note: read "
              + input.name()
              + " as "
              + source.describe()
              + "; "
              + quantiser.assumption());
      Stream.concat(source.warnings().stream(), quantiser.warnings().stream())
          .forEach(doubt -> notes.accept("warning: " + input.name() + ": " + doubt));
    } catch (IOException e) {
      throw Faults.of("read", input.name(), e);
    }
    if (filled > 0) {
      notes.accept(
          "warning: the last frame has "
              + filled
              + " of "
              + re.length
              + " samples, and was padded with zeros");
      Arrays.fill(re, filled, re.length, 0);
      Arrays.fill(im, filled, im.length, 0);
      frames.accept(re, im);
      count++;
    }
    return count;
  }

  /** Whether the same values come out for any core that is wide enough for them. */
  public boolean independentOfWidth(Spec spec) {
    Request request = new Request(input, file.flags(), spec);
    try (Source source = open(request)) {
      return quantiser(request, source).codes() && source.advance() && !source.followsTheCore();
    } catch (IOException e) {
      throw Faults.of("read", input.name(), e);
    }
  }

  private Quantiser quantiser(Request request, Source source) throws IOException {
    if (source.numbers() == Source.Numbers.INTEGERS) {
      return new Quantiser(request, source);
    }
    try (Source look = open(request)) {
      return new Quantiser(request, look);
    }
  }

  private Source open(Request request) throws IOException {
    return Interleaved.open(SampleFormat.of(request), request);
  }

  /**
   * Refuses a file whose {@code frames} make no whole sum of {@code summed}, and warns of any that
   * are left over.
   */
  public static void requireSum(SampleFile file, long frames, int summed, Consumer<String> notes) {
    if (frames < summed) {
      throw new FftloomException(
          file.name()
              + " holds "
              + Words.count(frames, "frame")
              + ", but one sum takes "
              + summed
              + "; give a longer file, or generate a core with a smaller --integrate");
    }
    if (frames % summed != 0) {
      notes.accept(
          "warning: the file ends "
              + Words.count(frames % summed, "frame")
              + " into a sum of "
              + summed
              + ", which does not come out");
    }
  }

  @Override
  public void close() {
    input.close();
  }
}
