package dev.fftloom;

import dev.fftloom.internal.spec.Options;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** The floating-point reference, which shares nothing with the model. */
final class Dft {
  private Dft() {}

  /** The unscaled transform, as re and im in turn. */
  static double[] of(long[] re, long[] im, boolean inverse) {
    double[] values = new double[2 * re.length];
    Arrays.setAll(values, i -> i % 2 == 0 ? re[i / 2] : im[i / 2]);
    if (inverse) {
      new DoubleFFT_1D(re.length).complexInverse(values, false);
    } else {
      new DoubleFFT_1D(re.length).complexForward(values);
    }
    return values;
  }

  /** Each part's error in output LSBs. */
  static double[] errors(Spectrum spectrum, double[] exact, int outputWidth) {
    double top = Math.scalb(1.0, outputWidth - 1);
    return IntStream.range(0, exact.length)
        .mapToDouble(
            i -> {
              double wanted = Math.scalb(exact[2 * spectrum.bin(i / 2) + i % 2], -spectrum.shift());
              return (i % 2 == 0 ? spectrum.re(i / 2) : spectrum.im(i / 2))
                  - Math.max(-top, Math.min(top - 1, wanted));
            })
        .toArray();
  }

  static FftCore core(String flags) {
    return FftCore.of(
        Options.parse(flags).values().entrySet().stream()
            .collect(Collectors.toMap(e -> e.getKey().key(), Map.Entry::getValue)));
  }

  static long[] noise(Random random, int size, long limit) {
    return random.longs(size, -limit, limit).toArray();
  }
}
