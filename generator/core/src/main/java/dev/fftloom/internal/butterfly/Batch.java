package dev.fftloom.internal.butterfly;

import dev.fftloom.internal.datapath.Datapath;
import dev.fftloom.internal.datapath.Evaluator;
import java.util.List;

/** Moves batches of butterflies between a frame and a datapath's evaluator. */
public final class Batch {
  public final Evaluator evaluator;

  /** Where in the frame each butterfly of the batch has its first input. */
  public final int[] starts = new int[Evaluator.BATCH];

  /** Each butterfly's twiddle index. */
  public final int[] indices = new int[Evaluator.BATCH];

  public Batch(Datapath datapath) {
    evaluator = new Evaluator(datapath);
  }

  /**
   * Reads {@code radix} inputs, {@code stride} apart, for each of {@code count} butterflies, and
   * runs them.
   */
  public void run(long[] re, long[] im, int radix, int stride, int count) {
    for (int m = 0; m < radix; m++) {
      long[] a = evaluator.input(m, 0);
      long[] b = evaluator.input(m, 1);
      for (int i = 0; i < count; i++) {
        a[i] = re[starts[i] + m * stride];
        b[i] = im[starts[i] + m * stride];
      }
    }
    evaluator.run(count);
  }

  /** Runs and writes back butterflies that use only these lanes of the datapath. */
  public void runInPlace(long[] re, long[] im, List<Integer> lanes, int stride, int count) {
    for (int part = 0; part < 2 * lanes.size(); part++) {
      long[] words = part % 2 == 0 ? re : im;
      long[] input = evaluator.input(lanes.get(part / 2), part % 2);
      for (int i = 0; i < count; i++) {
        input[i] = words[starts[i] + part / 2 * stride];
      }
    }
    evaluator.run(count);
    for (int part = 0; part < 2 * lanes.size(); part++) {
      long[] words = part % 2 == 0 ? re : im;
      long[] output = evaluator.output(lanes.get(part / 2), part % 2);
      for (int i = 0; i < count; i++) {
        words[starts[i] + part / 2 * stride] = output[i];
      }
    }
  }

  /** Writes the results, shifted left, {@code stride} apart from {@code offset} past each start. */
  public void write(long[] re, long[] im, int radix, int stride, int count, int offset, int shift) {
    for (int l = 0; l < radix; l++) {
      long[] a = evaluator.output(l, 0);
      long[] b = evaluator.output(l, 1);
      for (int i = 0; i < count; i++) {
        re[starts[i] + offset + l * stride] = a[i] << shift;
        im[starts[i] + offset + l * stride] = b[i] << shift;
      }
    }
  }
}
