package dev.fftloom.internal.levels;

import dev.fftloom.internal.spec.Job;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.stream.Singles;
import java.util.Arrays;
import java.util.Collections;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The window and the transform in floating point, which share no arithmetic with the model. It
 * keeps a filter bank's earlier frames.
 */
public final class ExactTransform {
  private final Spec spec;
  private final DoubleFFT_1D fft;
  private final double[] window;
  private final double[] values;
  private final double[] bins;

  /** The frames, oldest first, with re and im in turn. */
  private final double[][] frames;

  static {
    // Its worker threads would keep the JVM alive.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  public ExactTransform(Spec spec) {
    this.spec = spec;
    this.fft = new DoubleFFT_1D(spec.size());
    this.window = spec.job().window().coefficients(spec.size());
    this.values = new double[2 * spec.size()];
    this.bins = new double[2 * spec.points() * spec.job().channels()];
    this.frames = new double[spec.job().window().taps()][2 * spec.words()];
  }

  /**
   * The next frame's unscaled bins in natural order: each channel in turn, and of each re and im.
   * The next call overwrites them.
   */
  public double[] of(long[] re, long[] im, boolean inverse) {
    Job job = spec.job();
    Collections.rotate(Arrays.asList(frames), -1);
    Arrays.setAll(
        frames[frames.length - 1],
        i -> sample(i % 2 == 0 ? re[i / 2] : job.real() ? 0 : im[i / 2]));
    for (int channel = 0; channel < job.channels(); channel++) {
      Arrays.fill(values, 0);
      for (int tap = 0; tap < frames.length; tap++) {
        for (int i = 0; i < values.length; i++) {
          values[i] += window[tap * spec.size() + i / 2] * frames[tap][place(i, channel)];
        }
      }
      if (inverse) {
        fft.complexInverse(values, false);
      } else {
        fft.complexForward(values);
      }
      if (job.real()) {
        values[1] = job.power() ? 0 : values[spec.size()];
      }
      for (int i = 0; i < 2 * spec.points(); i++) {
        bins[place(i, channel)] = values[i];
      }
    }
    return bins;
  }

  private double sample(long word) {
    return spec.floats() ? Singles.sample(word) : (double) word;
  }

  /** Where part {@code i} of one channel lies among those of all. */
  private int place(int i, int channel) {
    return 2 * (i / 2 * spec.job().channels() + channel) + i % 2;
  }

  /**
   * The rms that each part of the last frame's bins would have if every coefficient were 1. Rounded
   * coefficients err in proportion to it.
   */
  double plainRms() {
    double energy = 0;
    for (double[] frame : frames) {
      for (double part : frame) {
        energy += part * part;
      }
    }
    return Math.sqrt(energy / (2 * spec.job().channels()));
  }
}
