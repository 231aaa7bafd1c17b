package dev.fftloom.internal.samples;

import dev.fftloom.FftloomException;
import dev.fftloom.internal.io.Faults;
import dev.fftloom.internal.spec.Spec;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads a sample file as frames of integers that fit a core's input. */
public final class FrameReader {
  private final SampleFile file;
  private final Spec spec;
  private final Consumer<String> notes;
  private final long top;
  private double scale = 1;
  private Reading reading = Reading.WHOLE;

  /** The value that decided between whole numbers and fractions. */
  private String evidence = "";

  private boolean sawNegative;

  private enum Reading {
    WHOLE,
    FRACTIONS,
    SCALED
  }

  private FrameReader(SampleFile file, Spec spec, Consumer<String> notes) {
    this.file = file;
    this.spec = spec;
    this.notes = notes;
    this.top = 1L << (spec.inputWidth() - 1);
  }

  /**
   * Hands each frame to {@code frames}, in arrays that are used again, and returns how many there
   * were.
   *
   * @param notes is told what was assumed, and of a short last frame
   */
  public static long read(
      SampleFile file, Spec spec, Consumer<String> notes, BiConsumer<long[], long[]> frames) {
    Path path = file.path();
    if (Files.isDirectory(path)) {
      throw new FftloomException(path + " is a folder, not a sample file");
    }
    try {
      if (!Files.exists(path) || Files.isRegularFile(path)) {
        return new FrameReader(file, spec, notes).read(path, frames);
      }
      // A pipe can be read only once, and deciding how to read it takes a first look.
      Path copy = Files.createTempFile("fftloom-input", "");
      try (InputStream in = Files.newInputStream(path)) {
        Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
        return new FrameReader(file, spec, notes).read(copy, frames);
      } finally {
        Files.delete(copy);
      }
    } catch (IOException e) {
      throw Faults.of("read", path, e);
    }
  }

  private long read(Path path, BiConsumer<long[], long[]> frames) throws IOException {
    long[] re = new long[spec.size()];
    long[] im = new long[spec.size()];
    long count = 0;
    int filled = 0;
    try (Source source = file.open(path, spec)) {
      if (file.scale().isPresent()) {
        reading = Reading.SCALED;
        scale = file.scale().getAsDouble();
      } else if (!source.integers()) {
        decide(path);
      }
      while (source.advance()) {
        re[filled] = quantise(source.re, source);
        im[filled] = quantise(source.im, source);
        if (++filled == re.length) {
          frames.accept(re, im);
          count++;
          filled = 0;
        }
      }
      if (count == 0 && filled == 0) {
        throw new FftloomException(file.path() + " holds no samples");
      }
      notes.accept("note: read " + file.path() + " as " + source.describe() + "; " + assumption());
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

  /** Reads up to the first value that is not -1, 0 or 1, which could be either kind. */
  private void decide(Path path) throws IOException {
    try (Source source = file.open(path, spec)) {
      while (evidence.isEmpty() && source.advance()) {
        for (double value : new double[] {source.re, source.im}) {
          if (evidence.isEmpty() && value != 0 && Math.abs(value) != 1) {
            evidence = source.place() + " has " + show(value);
            reading = Math.abs(value) < 1 ? Reading.FRACTIONS : Reading.WHOLE;
          }
        }
      }
    }
    scale = reading == Reading.FRACTIONS ? (double) top : 1;
  }

  private String assumption() {
    return switch (reading) {
      case WHOLE -> "whole numbers, taken as they are";
      case FRACTIONS -> "fractions of full scale, multiplied by " + top;
      case SCALED -> "multiplied by " + show(scale);
    };
  }

  private long quantise(double value, Source source) {
    double scaled = value * scale;
    long whole = (long) Math.rint(scaled);
    sawNegative |= value < 0;
    boolean inRange = whole >= -top && whole < top && !Double.isNaN(value);
    if (reading == Reading.WHOLE
        ? inRange && (double) whole == value
        : reading == Reading.FRACTIONS
            ? Math.abs(value) <= 1
            : inRange || (Math.abs(value) <= 1 && whole == top)) {
      // +1.0 is full scale, and the largest code is as near as two's complement comes.
      return Math.min(whole, top - 1);
    }
    throw new FftloomException(file.path() + " " + source.place() + ": " + reason(value, whole));
  }

  private String reason(double value, long whole) {
    if (!Double.isFinite(value)) {
      return "a value is NaN or infinite";
    }
    String fix =
        "; give --input-scale, the factor that turns the values into "
            + spec.inputWidth()
            + "-bit integers";
    String other =
        evidence.isEmpty() || evidence.endsWith(" " + show(value)) ? "" : ", but " + evidence;
    if (reading == Reading.FRACTIONS) {
      return show(value) + " is out of the range -1 to 1 of fractions" + other + fix;
    }
    if (reading == Reading.WHOLE && value != Math.rint(value)) {
      return show(value)
          + " is not a whole number"
          + (other.isEmpty() ? " or a fraction within -1 to 1" : other)
          + fix;
    }
    String range =
        show(value)
            + (reading == Reading.SCALED ? " times " + show(scale) : "")
            + " is out of the range "
            + -top
            + " to "
            + (top - 1)
            + " of a "
            + spec.inputWidth()
            + "-bit input";
    boolean unsigned = reading == Reading.WHOLE && !sawNegative && whole < 2 * top;
    return range
        + (unsigned
            ? "; if the samples are unsigned, subtract " + top + " from each, or use"
            : "; use")
        + (reading == Reading.SCALED ? " a smaller" : "")
        + " --input-scale or a wider core";
  }

  private static String show(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
