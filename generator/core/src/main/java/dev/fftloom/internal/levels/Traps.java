package dev.fftloom.internal.levels;

import dev.fftloom.internal.block.ports.AxiStream;
import dev.fftloom.internal.core.Design;
import dev.fftloom.internal.spec.Factors;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.spec.Words;
import java.util.ArrayList;
import java.util.List;

/** Finds options that are valid, but that give a wrong or empty spectrum for ordinary signals. */
public final class Traps {
  /** More saturated bins than this, on half-scale noise, are no rare accident. */
  static final double MANY_BINS = 0.01;

  /** With an rms under this many LSBs, most outputs round to zero. */
  static final double ERASED_RMS = 0.5;

  /** An output as wide as this keeps a useful range below a full-scale tone at any size. */
  private static final int USEFUL_WIDTH = 16;

  private Traps() {}

  /** What is wrong with a core's levels, each with the options that cure it. */
  public static List<String> of(Design design) {
    if (design.spec().floats()) {
      return List.of();
    }
    List<Integer> sizes = design.spec().sizes();
    List<String> largest = atOneSize(design);
    // A shift that suits the largest size can still erase the smallest.
    return largest.isEmpty() && sizes.size() > 1
        ? atOneSize(design.at(sizes.get(0))).stream()
            .map(warning -> "at " + sizes.get(0) + " points, " + warning)
            .toList()
        : largest;
  }

  private static List<String> atOneSize(Design design) {
    Spec spec = design.spec();
    Headroom room = new Headroom(design);
    List<String> warnings = new ArrayList<>();
    boolean promisesTones = List.of("full", "none").contains(spec.scaling());
    if ((promisesTones && room.largestTone() < 1) || room.noiseSaturates() > MANY_BINS) {
      warnings.add(
          Words.format(
                  "with a shift of %d, %d output bits keep the low bits and clip: a tone above %.1f"
                      + " dBFS saturates",
                  spec.outputShift(), spec.outputWidth(), Headroom.decibels(room.largestTone()))
              + (room.noiseSaturates() > MANY_BINS
                  ? Words.format(
                      ", and so do %.0f%% of the bins of half-scale noise",
                      100 * room.noiseSaturates())
                  : "")
              + "; "
              + againstClipping(spec));
    }
    if (room.noiseOutput() < ERASED_RMS) {
      warnings.add(
          Words.format(
                  "with a shift of %d, even half-scale noise comes out at %.2g LSB rms, so that"
                      + " most bins round to zero; ",
                  spec.outputShift(), room.noiseOutput())
              + againstErasure(spec));
    }
    // Bits that only pad a port to whole bytes are no loss, unless the default shift is to blame.
    boolean wasted =
        spec.scaling().equals("full")
            ? spec.outputWidth() > room.enoughWidth()
            : spec.outputWidth() > AxiStream.wholeBytes(room.enoughWidth());
    if (wasted && spec.outputShift() > 0 && spec.equals(spec.largest())) {
      warnings.add(
          Words.format(
              "with a shift of %d, every result fits %d bits, so the top %d of --output-width %d"
                  + " only repeat the sign; use --scaling fit to spend them on precision",
              spec.outputShift(),
              room.enoughWidth(),
              spec.outputWidth() - room.enoughWidth(),
              spec.outputWidth()));
    }
    return warnings;
  }

  /** The options that stop a core from saturating. */
  static String againstClipping(Spec spec) {
    int growth = Factors.ceilLog2(spec.size());
    List<String> cures =
        new ArrayList<>(
            List.of(
                "--output-width "
                    + (spec.inputWidth() + growth - spec.outputShift() + 1)
                    + " to hold every result"));
    if (spec.outputShift() < spec.inputWidth() + growth - spec.outputWidth()) {
      cures.add("--scaling fit to keep the top " + spec.outputWidth() + " bits");
    }
    if (spec.outputShift() < (growth + 1) / 2 && spec.outputWidth() >= spec.inputWidth()) {
      cures.add("--scaling sqrt for noise or OFDM");
    }
    return "use " + String.join(", or ", cures) + block(spec);
  }

  /** The options that keep more of a weak signal. */
  static String againstErasure(Spec spec) {
    int growth = Factors.ceilLog2(spec.size());
    int topKept = spec.inputWidth() + growth - spec.outputShift();
    int wider =
        Math.min(spec.inputWidth() + growth, Math.max(USEFUL_WIDTH, topKept + (growth + 1) / 2));
    return "use "
        + (spec.outputShift() > (growth + 1) / 2 ? "--scaling sqrt for noise or OFDM, or " : "")
        + "--scaling fit --output-width "
        + wider
        + " to keep more low bits"
        + block(spec);
  }

  private static String block(Spec spec) {
    return spec.blockScaled() || spec.job().integrate() > 1 || spec.order() == Spec.Order.NATIVE
        ? ""
        : ", or --scaling block to follow each frame's peak";
  }
}
