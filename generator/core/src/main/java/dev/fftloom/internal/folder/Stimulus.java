package dev.fftloom.internal.folder;

import dev.fftloom.internal.spec.Spec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleToLongFunction;

/**
 * A test frame.
 *
 * @param noise whether it is half-scale white noise, on which SQNR is measured
 */
public record Stimulus(String name, boolean noise, Waveform waveform) {
  /**
   * Samples that the noise frames have together, at least, so that SQNR is known to about 0.1 dB.
   */
  private static final int NOISE_SAMPLES = 4096;

  /** Golden vectors leave out the later frames to stay near this many samples. */
  private static final int GOLDEN_SAMPLES = 1 << 16;

  /** Fills a frame. */
  public interface Waveform {
    void fill(long[] re, long[] im);
  }

  /** The frames whose vectors go in a core's folder. */
  static List<Stimulus> golden(Spec spec) {
    List<Stimulus> frames = suite(spec, 1, 1);
    return frames.subList(0, Math.min(frames.size(), Math.max(2, GOLDEN_SAMPLES / spec.size())));
  }

  /** The frames that {@code verify} runs. */
  public static List<Stimulus> suite(Spec spec, long seed) {
    return suite(spec, seed, (NOISE_SAMPLES - 1) / spec.size() + 1);
  }

  private static List<Stimulus> suite(Spec spec, long seed, int noiseFrames) {
    int size = spec.size();
    long top = 1L << (spec.inputWidth() - 1);
    Random random = new Random(seed);
    int bin = 1 + random.nextInt(size - 1);
    int place = random.nextInt(size);
    double between = random.nextDouble() * size;
    List<Stimulus> frames = new ArrayList<>();
    frames.add(noise("noise", true, top / 2, random.nextLong()));
    // A complex square wave drives one bin to about 4/pi of full scale.
    frames.add(tone("full-scale square wave", size, bin, value -> value < 0 ? -top : top - 1));
    frames.add(
        new Stimulus(
            "impulse",
            false,
            (re, im) -> {
              Arrays.setAll(re, n -> n == place ? top - 1 : 0);
              Arrays.setAll(im, n -> n == place ? -top : 0);
            }));
    frames.add(tone("full-scale tone", size, bin, value -> Math.round(value * (double) (top - 1))));
    frames.add(
        new Stimulus(
            "most negative constant",
            false,
            (re, im) -> {
              Arrays.fill(re, -top);
              Arrays.fill(im, -top);
            }));
    frames.add(noise("full-scale noise", false, top, random.nextLong()));
    frames.add(
        tone("tone between bins", size, between, value -> Math.round(value * 0.7 * (double) top)));
    frames.add(tone("weak tone", size, bin, value -> Math.round(value * 3)));
    for (int i = 1; i < noiseFrames; i++) {
      frames.add(noise("noise", true, top / 2, random.nextLong()));
    }
    return frames;
  }

  private static Stimulus noise(String name, boolean measured, long limit, long seed) {
    return new Stimulus(
        name,
        measured,
        (re, im) -> {
          Random random = new Random(seed);
          Arrays.setAll(re, n -> Math.floorMod(random.nextLong(), 2 * limit) - limit);
          Arrays.setAll(im, n -> Math.floorMod(random.nextLong(), 2 * limit) - limit);
        });
  }

  private static Stimulus tone(String name, int size, double bin, DoubleToLongFunction quantiser) {
    return new Stimulus(
        name,
        false,
        (re, im) -> {
          for (int n = 0; n < size; n++) {
            double angle = 2 * Math.PI * (n * bin % size) / size;
            re[n] = quantiser.applyAsLong(StrictMath.cos(angle));
            im[n] = quantiser.applyAsLong(StrictMath.sin(angle));
          }
        });
  }
}
