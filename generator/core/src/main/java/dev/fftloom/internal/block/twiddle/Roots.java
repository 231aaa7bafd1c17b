package dev.fftloom.internal.block.twiddle;

import dev.fftloom.internal.datapath.Datapath;
import dev.fftloom.internal.datapath.Evaluator;
import dev.fftloom.internal.datapath.Signal;
import java.util.List;

/** A twiddle table, unfolded for quick look-up. */
public final class Roots {
  public final int[] re;
  public final int[] im;

  public Roots(TwiddleTable table) {
    re = new int[table.order()];
    im = new int[table.order()];
    for (int exponent = 0; exponent < re.length; exponent++) {
      long[] root = table.root(exponent);
      re[exponent] = (int) root[0];
      im[exponent] = (int) root[1];
    }
  }

  /** Gives a butterfly's coefficients their values for a batch of ROM indices. */
  public void feed(
      Evaluator evaluator,
      Datapath butterfly,
      List<TwiddleRom.Tap> taps,
      int mode,
      int[] indices,
      int count) {
    for (int t = 0; t < taps.size(); t++) {
      List<Signal> signals = butterfly.coefficients().get(t).signals();
      if (signals.isEmpty()) {
        continue;
      }
      int multiple = taps.get(t).multiples().get(mode);
      int offset = taps.get(t).offsets().get(mode);
      long[] first = evaluator.values(signals.get(0));
      long[] second = evaluator.values(signals.get(signals.size() - 1));
      for (int i = 0; i < count; i++) {
        int exponent = (multiple * indices[i] + offset) % re.length;
        if (signals.size() == 1) {
          first[i] = 4L * exponent / re.length;
        } else {
          first[i] = re[exponent];
          second[i] = im[exponent];
        }
      }
    }
  }
}
