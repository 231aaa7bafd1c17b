package dev.fftloom.internal.testbench;

import dev.fftloom.internal.core.CoreModel;
import dev.fftloom.internal.core.Design;
import dev.fftloom.internal.frames.Shape;
import dev.fftloom.internal.golden.Stimulus;
import dev.fftloom.internal.golden.TestPlan;
import dev.fftloom.internal.levels.Accuracy;
import dev.fftloom.internal.levels.Reference;
import dev.fftloom.internal.spec.Option;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.stream.Frame;
import java.util.Optional;

/**
 * The accuracy of all the bins of a core that gives only some. The promises for white noise and for
 * floats are means over all bins. A few subcarriers are too small a sample of them, and not a fair
 * one, since errors gather next to bin 0 and next to a tone. So the model gives the bins that the
 * RTL leaves out.
 */
record WholeSpectrum(Accuracy noise, Accuracy signals) {
  /** Says so if a core breaks one of those promises. {@code noise} has the bins that left it. */
  static Optional<String> fault(Accuracy noise, long seed) {
    if (noise.spec().selected().isEmpty()) {
      return noise.noiseFault();
    }
    WholeSpectrum whole = of(noise.spec(), seed);
    return whole.noise.errorFault().or(whole.signals::errorFault).or(whole.noise::noiseFault);
  }

  static WholeSpectrum of(Spec selecting, long seed) {
    Spec spec =
        Spec.of(
            selecting
                .spelling()
                .options()
                .without(Option.SUBCARRIERS, Option.DC)
                .with(Option.ORDER, "centered"));
    TestPlan plan = TestPlan.of(Design.of(spec).summing(1), seed, true, false);
    WholeSpectrum whole = new WholeSpectrum(new Accuracy(spec), new Accuracy(spec));
    plan.design().bySize().forEach(design -> whole.play(plan, design));
    return whole;
  }

  /** Plays the frames of one size, each as a result of its own. */
  private void play(TestPlan plan, Design design) {
    Spec spec = design.spec();
    CoreModel model = new CoreModel(design);
    Reference reference = new Reference(design);
    for (TestPlan.Item item : plan.items()) {
      if (item.shape().size() == spec.size()) {
        Stimulus stimulus = item.stimulus();
        long[][] parts = new long[2][Shape.plain(spec).inputWords(spec)];
        stimulus.fill(spec, 0, parts[0], parts[1]);
        Frame output = model.transform(parts[0], parts[1], false);
        (stimulus.noise() ? noise : signals)
            .add(
                "the model's whole spectrum of " + stimulus.name(),
                reference.add(parts[0], parts[1], false, output.shift),
                output,
                reference.columns());
      }
    }
  }
}
