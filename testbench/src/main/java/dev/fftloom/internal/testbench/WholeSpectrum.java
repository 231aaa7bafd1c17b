package dev.fftloom.internal.testbench;

import dev.fftloom.internal.core.CoreModel;
import dev.fftloom.internal.core.Design;
import dev.fftloom.internal.frames.Shape;
import dev.fftloom.internal.golden.TestPlan;
import dev.fftloom.internal.levels.Accuracy;
import dev.fftloom.internal.levels.Reference;
import dev.fftloom.internal.spec.Option;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.stream.Frame;

/**
 * Measures the noise of a core that gives only some of its bins. The promise for white noise is a
 * mean over all bins. A few subcarriers are too small a sample of them, and not a fair one, since
 * what bias there is gathers next to bin 0. So the model gives the bins that the RTL leaves out.
 */
final class WholeSpectrum {
  private WholeSpectrum() {}

  /** The accuracy of all of a core's bins on white noise, given that of the bins which left it. */
  static Accuracy ofNoise(Accuracy measured, long seed) {
    if (measured.spec().selected().isEmpty()) {
      return measured;
    }
    Spec whole =
        Spec.of(
            measured
                .spec()
                .spelling()
                .options()
                .without(Option.SUBCARRIERS, Option.DC)
                .with(Option.ORDER, "centered"));
    TestPlan plan = TestPlan.of(Design.of(whole).summing(1), seed, true, false);
    Accuracy accuracy = new Accuracy(whole);
    plan.design().bySize().forEach(design -> play(plan, design, accuracy));
    return accuracy;
  }

  /** Plays the noise frames of one size, each as a result of its own. */
  private static void play(TestPlan plan, Design design, Accuracy accuracy) {
    Spec spec = design.spec();
    CoreModel model = new CoreModel(design);
    Reference reference = new Reference(design);
    for (TestPlan.Item item : plan.items()) {
      if (item.stimulus().noise() && item.shape().size() == spec.size()) {
        long[][] parts = new long[2][Shape.plain(spec).inputWords(spec)];
        item.stimulus().fill(spec, 0, parts[0], parts[1]);
        Frame output = model.transform(parts[0], parts[1], false);
        accuracy.add(
            item.stimulus().name(),
            reference.add(parts[0], parts[1], false, output.shift),
            output,
            reference.columns());
      }
    }
  }
}
