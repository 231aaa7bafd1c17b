package dev.fftloom.internal.folder;

import dev.fftloom.internal.design.Design;
import dev.fftloom.internal.rtl.CorePorts;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.text.Templates;
import dev.fftloom.internal.text.View;

/** The self-checking Verilog testbench, which a core's folder holds and {@code verify} runs. */
public final class Testbench {
  /** The runs with gaps and stalls take frames until they have about this many cycles of work. */
  private static final int STRESS_CYCLES = 1500;

  private Testbench() {}

  public static String inputFile(String name) {
    return name + "_input.hex";
  }

  public static String expectedFile(String name) {
    return name + "_expected.hex";
  }

  /**
   * Frames in the run with gaps and stalls. Five take every memory through all its address
   * patterns.
   */
  public static int stressFrames(Design design, int builtInFrames) {
    return Math.min(
        builtInFrames,
        Math.max(design.spec().size() > 1 << 14 ? 3 : 5, STRESS_CYCLES / design.interval()));
  }

  /**
   * Renders the testbench for vectors of {@code frames} frames.
   *
   * @param builtInFrames how many of them, at the front, are built in; the rest are never inverted
   *     at run time
   * @param standalone whether a failure should also set the simulator's exit status
   */
  public static String render(
      Design design, int latency, int interval, int frames, int builtInFrames, boolean standalone) {
    Spec spec = design.spec();
    CorePorts ports = CorePorts.of(design);
    return Templates.render(
        "folder/testbench",
        View.of("spec", spec)
            .with("p", ports)
            .with("version", Templates.VERSION)
            .with("inStep", CorePorts.padded(spec.inputWidth()))
            .with("outStep", CorePorts.padded(spec.outputWidth()))
            .with("latency", latency)
            .with("interval", interval)
            .with("frames", frames)
            .with("builtInFrames", builtInFrames)
            .with("stressFrames", stressFrames(design, builtInFrames))
            .with("standalone", standalone)
            .with("heartbeat", Math.max(8, 1024 / spec.processors()))
            .with("inputFile", inputFile(spec.name()))
            .with("expectedFile", expectedFile(spec.name())));
  }
}
