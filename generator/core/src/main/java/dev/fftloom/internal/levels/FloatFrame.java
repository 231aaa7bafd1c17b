package dev.fftloom.internal.levels;

import dev.fftloom.internal.math.Float32;
import dev.fftloom.internal.stream.Frame;
import java.util.Arrays;
import java.util.Optional;

/**
 * An output frame of floats and its exact answer, both in units of a float's last bit at the
 * frame's rms. A result that is rightly flushed or infinite counts as exact.
 *
 * @param got each part of each word, in the order that they came
 * @param fault what is wrong with a frame that should have been all NaNs
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FloatFrame(Reference.Answer answer, double[] got, Optional<String> fault) {
  /** The rms of an answer in those units. */
  static final double RMS = StrictMath.scalb(1.0, Float32.FRACTION_BITS);

  /** A result this near the end of the range may fall on either side of it. */
  private static final double EDGE = 1e-6;

  static FloatFrame of(Reference.Answer answer, Frame output, int[] bins) {
    double[] exact = answer.exact().clone();
    double[] best = new double[exact.length];
    double[] got = new double[exact.length];
    Arrays.setAll(got, i -> Float32.value((i % 2 == 0 ? output.re : output.im)[i / 2]));
    if (!Arrays.stream(exact).allMatch(Double::isFinite)) {
      return new FloatFrame(
          scaled(answer, best, best),
          best,
          Optional.of("a frame with a NaN or an infinity did not come out as NaNs")
              .filter(text -> !Arrays.stream(got).allMatch(Double::isNaN)));
    }
    double rms = answer.rms();
    double scale = rms == 0 ? RMS / Float.MIN_NORMAL : RMS / rms;
    for (int i = 0; i < got.length; i++) {
      int place = 2 * bins[i / 2] + i % 2;
      double value = exact[place];
      boolean flushed = got[i] == 0 && Math.abs(value) < Float.MIN_NORMAL * (1 + EDGE);
      boolean infinite =
          Double.isInfinite(got[i]) && value * Math.signum(got[i]) + rms * EDGE > Float.MAX_VALUE;
      best[place] = (flushed || infinite ? value : (float) value) * scale;
      got[i] = (flushed || infinite ? value : got[i]) * scale;
      exact[place] *= scale;
    }
    return new FloatFrame(scaled(answer, exact, best), got, Optional.empty());
  }

  private static Reference.Answer scaled(Reference.Answer answer, double[] exact, double[] best) {
    return new Reference.Answer(
        exact, exact, best, 1, RMS, RMS, 0, answer.kept(), answer.shift(), answer.detection());
  }
}
