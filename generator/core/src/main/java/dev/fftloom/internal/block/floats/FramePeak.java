package dev.fftloom.internal.block.floats;

import dev.fftloom.internal.math.Factors;
import dev.fftloom.internal.math.Float32;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Cycle;
import dev.fftloom.internal.parts.Delay;
import dev.fftloom.internal.parts.Stages;
import dev.fftloom.internal.stream.DataStream;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the largest exponent in each frame of floats. */
record FramePeak(DataStream in) {
  /** The largest exponent of a frame, from the {@code largest} of each beat. */
  public record FramePeakView(String largest) {}

  /** The function that compares two exponents. */
  public record LargerView() {}

  static final Type TYPE = Type.bits(Float32.EXPONENT_BITS);

  /** The cycles that it takes to compare the exponents of one beat. */
  int levels() {
    return Factors.ceilLog2(2L * in.lanes());
  }

  /**
   * Returns the frame's exponent, which holds from {@code levels() + 1} cycles after its last beat.
   */
  String add(ModuleBuilder module) {
    List<String> exponents =
        IntStream.range(0, 2 * in.lanes())
            .mapToObj(
                part ->
                    Verilog.bits(
                        "in_data",
                        part * Float32.BITS + Float32.FRACTION_BITS,
                        Float32.EXPONENT_BITS))
            .toList();
    Stages tree = new Stages().keep(Cycle.Keep.ENABLE);
    String largest = tree.reduce(exponents, 2, TYPE, (a, b) -> "larger(" + a + ", " + b + ")");
    module.comment("The frame's largest exponent.");
    module.combinational(new LargerView());
    tree.addTo(module);
    Delay.validWire(module, "present", tree.latency(), "in_valid");
    Delay.wire(module, "present_last", Type.BIT, tree.latency(), "write_beat_last");
    module.resettable(new FramePeakView(largest));
    return "frame_peak";
  }
}
