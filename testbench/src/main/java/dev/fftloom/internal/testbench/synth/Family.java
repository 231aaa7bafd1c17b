package dev.fftloom.internal.testbench.synth;

import java.util.Map;
import java.util.OptionalInt;

/** The FPGA families that Yosys is run for, and how each one's cells are counted. */
public enum Family {
  XC7(
      "BRAM18",
      "FD\\w+",
      "DSP48E1",
      Map.of("RAMB18E1", 1, "RAMB36E1", 2),
      Map.of(
          "LUT\\d|INV|SRL\\w+|RAM(32|64)X1S",
          1,
          "RAM(32|64)X1D|RAM128X1S",
          2,
          "RAM(32|64)M|RAM128X1D|RAM256X1S",
          4)),
  ECP5(
      "DP16KD",
      "TRELLIS_FF",
      "MULT18X18D",
      Map.of("P?DPW?16KD", 1),
      Map.of("LUT4", 1, "CCU2C", 2, "TRELLIS_DPR16X4", 6)),
  ICE40("4-kbit", "SB_DFF\\w*", "SB_MAC16", Map.of("SB_RAM40_4K\\w*", 1), Map.of("SB_LUT4", 1));

  private final String ramUnit;
  private final String flipFlops;
  private final String dsps;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
  private final Map<String, Integer> rams;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Map<String, Integer> luts;

  Family(
      String ramUnit,
      String flipFlops,
      String dsps,
      Map<String, Integer> rams,
      Map<String, Integer> luts) {
    this.ramUnit = ramUnit;
    this.flipFlops = flipFlops;
    this.dsps = dsps;
    this.rams = rams;
    this.luts = luts;
  }

  /** The block that block RAM is counted in. */
  public String ramUnit() {
    return ramUnit;
  }

  String command(String top, boolean dspBlocks) {
    return switch (this) {
          case XC7 -> "synth_xilinx -family xc7 -flatten -noiopad";
          case ECP5 -> "synth_ecp5";
          case ICE40 -> dspBlocks ? "synth_ice40 -dsp" : "synth_ice40";
        }
        + " -top "
        + top;
  }

  Resources count(Map<String, Integer> cells, OptionalInt logicPs) {
    return new Resources(
        total(cells, luts),
        total(cells, Map.of(flipFlops, 1)),
        total(cells, Map.of(dsps, 1)),
        total(cells, rams),
        logicPs,
        cells);
  }

  private static int total(Map<String, Integer> cells, Map<String, Integer> weights) {
    return weights.entrySet().stream()
        .mapToInt(
            weight ->
                weight.getValue()
                    * cells.entrySet().stream()
                        .filter(cell -> cell.getKey().matches(weight.getKey()))
                        .mapToInt(Map.Entry::getValue)
                        .sum())
        .sum();
  }
}
