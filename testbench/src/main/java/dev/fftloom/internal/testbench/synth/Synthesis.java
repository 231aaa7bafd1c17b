package dev.fftloom.internal.testbench.synth;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fftloom.internal.folder.Manifest;
import dev.fftloom.internal.io.Folders;
import dev.fftloom.internal.io.TextFile;
import dev.fftloom.internal.io.Trees;
import dev.fftloom.internal.testbench.CheckFailure;
import dev.fftloom.internal.testbench.Tool;
import dev.fftloom.internal.testbench.Workspace;
import java.util.Comparator;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Runs Yosys, and for iCE40 nextpnr, on a core. */
public final class Synthesis {
  /** The netlist as Verilog, in the workspace, after {@link #synthesize}. */
  public static final String NETLIST = "netlist.v";

  private static final Pattern CELL =
      Pattern.compile("^\\s+(?:([A-Z]\\w+)\\s+(\\d+)|(\\d+)\\s+([A-Z]\\w+))$", Pattern.MULTILINE);

  private final Manifest core;
  private final Workspace work;

  /**
   * A placed and routed design.
   *
   * @param cells logic cells, each a LUT, a carry and a flip-flop
   */
  public record Placement(int cells, double megahertz) {}

  public Synthesis(Manifest core, Workspace work) {
    this.core = core;
    this.work = work;
  }

  /** The version of Yosys. */
  public String version() {
    return work.require("yosys", Tool.YOSYS.with("-V")).text().strip();
  }

  /**
   * Synthesizes the core.
   *
   * @param top the core's top module, or one of its devices
   * @param dspBlocks whether an iCE40 device has DSP blocks, as the UltraPlus ones do
   */
  public Resources synthesize(Family family, String top, boolean dspBlocks) {
    yosys(
        "read_verilog "
            + String.join(" ", work.adopt(core))
            + "; "
            + family.command(top, dspBlocks)
            + "; tee -o cells.txt stat; write_rtlil netlist.il; "
            + (family == Family.ICE40 ? "write_json netlist.json; " : "")
            + "splitnets; opt_clean -purge; write_verilog -noattr "
            + NETLIST);
    Map<String, Integer> cells = new TreeMap<>();
    CELL.matcher(TextFile.read(work.file("cells.txt")))
        .results()
        .forEach(
            m ->
                cells.put(
                    m.group(m.group(1) != null ? 1 : 4),
                    Integer.valueOf(m.group(m.group(1) != null ? 2 : 3))));
    return family.count(cells, family == Family.XC7 ? longestPath() : OptionalInt.empty());
  }

  private OptionalInt longestPath() {
    yosys(
        "read_rtlil netlist.il; read_verilog -lib -specify -overwrite +/xilinx/cells_sim.v; tee -o"
            + " paths.txt sta");
    return Pattern.compile("Latest arrival time in .* is (\\d+)")
        .matcher(TextFile.read(work.file("paths.txt")))
        .results()
        .mapToInt(m -> Integer.parseInt(m.group(1)))
        .findFirst();
  }

  private void yosys(String script) {
    Folders.replace(work.file("script.ys"), script + "\n");
    work.require("synthesis", Tool.YOSYS.with("-q", "-s", "script.ys"));
  }

  /**
   * Places and routes the iCE40 netlist that {@link #synthesize} made, with pins wherever they
   * fall, and returns the result with the median clock rate among seeds 1 to {@code seeds}.
   */
  public Placement placeMedian(String device, String pack, int seeds) {
    return IntStream.rangeClosed(1, seeds)
        .mapToObj(seed -> place(device, pack, seed))
        .sorted(Comparator.comparingDouble(Placement::megahertz))
        .toList()
        .get((seeds - 1) / 2);
  }

  private Placement place(String device, String pack, int seed) {
    work.require(
        "place and route on " + device + " " + pack,
        Tool.NEXTPNR.with(
            "--" + device,
            "--package",
            pack,
            "--json",
            "netlist.json",
            "--seed",
            Integer.toString(seed),
            "--timing-allow-fail",
            "--report",
            "placed.json",
            "--quiet"));
    JsonNode report = Trees.json(work.file("placed.json"));
    double megahertz =
        report.path("fmax").findValues("achieved").stream()
            .mapToDouble(JsonNode::asDouble)
            .min()
            .orElseThrow(() -> new CheckFailure("nextpnr reported no clock rate"));
    return new Placement(
        report.path("utilization").path("ICESTORM_LC").path("used").asInt(),
        Math.round(megahertz * 100) / 100.0);
  }
}
