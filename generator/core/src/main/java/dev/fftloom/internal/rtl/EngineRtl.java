package dev.fftloom.internal.rtl;

import dev.fftloom.internal.design.Design;
import dev.fftloom.internal.design.Engine;
import dev.fftloom.internal.design.IterativeEngine;
import dev.fftloom.internal.design.StreamingEngine;
import dev.fftloom.internal.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What the two kinds of engine have in common. */
final class EngineRtl {
  private EngineRtl() {}

  static String define(Scope scope, Design design, int lanes) {
    int width = design.spec().inputWidth();
    return design.engine() instanceof IterativeEngine iterative
        ? IterativeRtl.define(scope, iterative, width, lanes)
        : StreamingRtl.define(scope, (StreamingEngine) design.engine(), width, lanes);
  }

  static String purpose(int lanes, Engine engine) {
    return Words.count(lanes, "processor")
        + " of "
        + engine.bins().states()
        + " points, with their sequencer and twiddles. Lane j feeds processor j, and no signal runs"
        + " between processors.";
  }

  /** Adds the processors, from the lanes of {@code data} to those of {@code out_data}. */
  static void processors(
      Structure engine,
      String module,
      int lanes,
      String data,
      int inWidth,
      int outWidth,
      Consumer<Instance> controls) {
    List<String> results = new ArrayList<>();
    for (int lane = 0; lane < lanes; lane++) {
      engine.comment("Processor " + lane + ".");
      results.add(engine.wire("spectrum" + lane + "_re", outWidth));
      results.add(engine.wire("spectrum" + lane + "_im", outWidth));
      Instance instance = engine.clocked(module, "processor" + lane).lane("x", data, lane, inWidth);
      controls.accept(instance);
      instance.pair("y", "spectrum" + lane);
    }
    engine.gather("out_data", results);
  }
}
