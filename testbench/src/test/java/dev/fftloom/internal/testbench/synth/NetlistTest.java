package dev.fftloom.internal.testbench.synth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fftloom.internal.family.Family;
import dev.fftloom.internal.folder.Manifest;
import dev.fftloom.internal.spec.Words;
import dev.fftloom.internal.testbench.Cores;
import dev.fftloom.internal.testbench.Simulator;
import dev.fftloom.internal.testbench.Tool;
import dev.fftloom.internal.testbench.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulates what Yosys makes of a core, with gaps, stalls and a reset, against the model. */
class NetlistTest {
  @TempDir Path folder;

  /** Yosys's models of a family's cells. */
  private static String cells(Family family) throws IOException {
    Path share = Path.of(Tool.YOSYS.locate()).toRealPath().resolveSibling("../share/yosys");
    List<String> files =
        switch (family) {
          case XC7 -> List.of("xilinx/cells_sim.v");
          case CYCLONE5 ->
              Stream.of("alm", "dff", "dsp", "mem")
                  .map(kind -> "intel_alm/common/" + kind + "_sim.v")
                  .toList();
          default -> List.of(Words.of(family) + "/cells_sim.v");
        };
    StringBuilder text =
        new StringBuilder("`define NO_ICE40_DEFAULT_ASSIGNMENTS\n`define NO_INCLUDES\n");
    for (String file : files) {
      text.append(Files.readString(share.resolve(file)));
    }
    return text.toString();
  }

  /**
   * Yosys has models of the block RAM of iCE40 and Cyclone V only, and none of an ECP5 multiplier.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          XC7 | --size 32 --split 2
          XC7 | --size 5
          XC7 | --size 16 --input-width 20 --twiddle-width 20 --flow realtime
          XC7 | --size 6 --split 3 --butterfly bpe --input-width 18
          XC7 | --size 12 --arch iterative --input-width 8 --twiddle-width 10
          ICE40 | --size 32 --input-width 6 --twiddle-width 8
          ICE40 | --size 40 --input-width 6 --twiddle-width 8 --flow realtime
          ICE40 | --size 32 --arch iterative --radix 2 --input-width 6 --twiddle-width 8
          ICE40 | --size 8 --family ice40
          XC7 | --size 8 --input-width 28 --twiddle-width 26
          XC7 | --size 4 --signal real --split 2 --taps 2 --result power --integrate 2 --input-width 10
          XC7 | --size 4 --signal real --window hann --result power --input-width 10
          ICE40 | --size 4 --signal real --taps 2 --result power --input-width 10 --family ice40
          XC7 | --size 15 --edition 2 --input-width 8 --twiddle-width 10
          CYCLONE5 | --size 12 --family cyclone5
          ECP5 | --size 16 --family ecp5 --input-width 6 --twiddle-width 8 --multipliers logic
          GOWIN | --size 16 --family gowin --input-width 6 --twiddle-width 8 --multipliers logic
          """)
  void theNetlistGivesTheGoldenVectors(Family family, String flags) throws IOException {
    try (Workspace work = Cores.workspace()) {
      Manifest core = Cores.generate(flags, work.file(""));
      Resources resources = new Synthesis(core, work).synthesize(family, core.top(), true);
      assertThat(resources.dsps() > 0).isEqualTo(!flags.contains("logic"));
      Files.writeString(work.file("cells.v"), cells(family));
      String bench = core.top() + "_tb";
      if (family == Family.CYCLONE5) {
        // The model of its LUT passes on an unknown input even where that cannot matter.
        Cores.edit(core, "tb/" + bench + ".v", "(?s)1'bx}(.*?)1'bx}", "1'b1}$11'b1}");
      }
      List<String> run =
          Simulator.ICARUS.build(
              work, bench, List.of("cells.v", Synthesis.NETLIST, "tb/" + bench + ".v"), false, 0);
      assertThat(work.require("the netlist's simulation", run).lines()).contains("PASS");
    }
  }

  /** Yosys 0.23 drops the enable of a shift-register LUT, so a core that stalls must have none. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--size 48 --radix 16 --scaling block --direction runtime --order centered --input-width 6"
            + " --twiddle-width 8",
        "--size 12 --split 2 --partition 1 --multipliers logic --input-width 4 --twiddle-width 8",
        "--sizes 2,6 --numbers float32 --cyclic-prefix insert"
      })
  void aStreamingCoreThatStallsHasNoShiftRegisterLut(String flags) {
    try (Workspace work = Cores.workspace()) {
      Manifest core = Cores.generate(flags, folder);
      assertThat(new Synthesis(core, work).synthesize(Family.XC7, core.top(), true).cells())
          .containsKey("FDRE")
          .doesNotContainKeys("SRL16E", "SRLC32E");
    }
  }

  @Test
  void ecp5UsesItsHardBlocks() {
    try (Workspace work = Cores.workspace()) {
      Manifest core =
          Cores.generate(
              "--size 256 --arch iterative --radix 2 --input-width 8 --family ecp5", folder);
      Resources resources = new Synthesis(core, work).synthesize(Family.ECP5, core.top(), true);
      assertThat(List.of(resources.dsps(), resources.blockRams())).containsExactly(3, 4);
    }
  }

  @Test
  void placingAndRoutingGivesAClockRate() {
    try (Workspace work = Cores.workspace()) {
      Manifest core =
          Cores.generate("--size 8 --input-width 8 --twiddle-width 8 --multipliers logic", folder);
      Synthesis synthesis = new Synthesis(core, work);
      Resources resources = synthesis.synthesize(Family.ICE40, core.top(), false);
      Placer placer = new Placer(work, core.top(), Ice40.HX8K);
      Placer.Placement placement = placer.median(1);
      assertThat(placer.pinless()).isFalse();
      assertThat(placement.cells())
          .isBetween(resources.luts(), resources.luts() + resources.flipFlops() + 100);
      assertThat(placement.megahertz()).isGreaterThan(100);
      Placer fewPins = new Placer(work, core.top(), Ice40.UP5K);
      assertThat(fewPins.pinless()).isTrue();
      assertThat(fewPins.median(1).cells()).isCloseTo(placement.cells(), within(10));
    }
  }
}
