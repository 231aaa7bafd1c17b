package dev.fftloom.internal.block.primefactor;

import dev.fftloom.internal.block.iterative.FrameMemory;
import dev.fftloom.internal.block.iterative.FrameWord;
import dev.fftloom.internal.block.iterative.PassRounder;
import dev.fftloom.internal.datapath.Datapath;
import dev.fftloom.internal.lowering.DatapathRtl;
import dev.fftloom.internal.netlist.Definition;
import dev.fftloom.internal.netlist.Domain;
import dev.fftloom.internal.netlist.Instance;
import dev.fftloom.internal.netlist.Lanes;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Port;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Delay;
import dev.fftloom.internal.parts.LaneSwitchRtl;
import dev.fftloom.internal.parts.Setting;
import dev.fftloom.internal.spec.Factors;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A processor's module: two frame memories, and a butterfly that reaches their banks through two
 * crossbars.
 */
final class Processor {
  private final PrimeFactorProcessors engine;
  private final Program program;
  private final FrameWord word;
  private final int banks;
  private final Type wordType;
  private final ModuleBuilder module;

  /** Registers that each take one of several words. */
  public record CrossbarView(Type word, List<Way> ways) {}

  /** One of them. */
  public record Way(String name, String value) {}

  Processor(Domain domain, PrimeFactorProcessors engine) {
    this.engine = engine;
    this.program = engine.program();
    this.word = program.word();
    this.banks = program.banks().count();
    this.wordType = Type.bits(2 * word.width());
    this.module =
        domain.module(
            "processor",
            "One FFT of up to "
                + engine.in().beats()
                + " points. While its butterfly works in place on one of the two frame"
                + " memories, the other is unloaded and loaded. Each memory has "
                + banks
                + " banks.");
  }

  /** {@code shared} are the controls and twiddles that it takes. */
  Definition define(List<Port> shared) {
    module.pair(module::input, "x", Type.signed(engine.in().word().width()));
    shared.forEach(module::port);
    module.pair(module::output, "y", Type.signed(program.out().width()));
    ModuleBuilder free =
        module
            .domain()
            .free()
            .module(
                "butterfly_unit",
                "Takes a butterfly's inputs from the banks, and gives each bank its rounded"
                    + " result.");
    Type all = Type.bits(banks * wordType.width());
    List<Port> controls =
        shared.stream()
            .filter(port -> !port.name().matches("(.*addresses|writes)\\d|computing|unload_pick"))
            .toList();
    load();
    module.wire(Verilog.wrap(Lanes.names("result", banks), ", "), wordType);
    for (int memory = 0; memory < 2; memory++) {
      FrameMemory.add(module, memory, banks, program.banks().depth(), wordType);
    }
    module.comment("Computing.");
    module
        .instance(butterflyUnit(free, all, controls), "butterfly_unit")
        .same(controls)
        .to("words", "computing[1] ? memory1 : memory0")
        .to("results", Verilog.concat(Lanes.names("result", banks)));
    unload();
    return module.define();
  }

  private void load() {
    int inWidth = engine.in().word().width();
    module.comment("Loading. A sample waits for its address.");
    module.wire("early_re, early_im", Type.signed(inWidth));
    module
        .instance(Delay.define(module.domain().free()), "early_delay")
        .parameter("WIDTH", 2 * inWidth)
        .parameter("CYCLES", engine.loadLatency() - 1)
        .to("in", "{x_im, x_re}")
        .to("out", "{early_im, early_re}");
    String scaled =
        Setting.among(
            module,
            "input_shift",
            wordType.width(),
            program.bySize(
                schedule ->
                    Verilog.concat(
                        Stream.of("early_re", "early_im")
                            .map(
                                part ->
                                    Verilog.resize(
                                        part, inWidth, -schedule.inputShift(), word.width()))
                            .toList())));
    module.clocked(new CrossbarView(wordType, List.of(new Way("sample", scaled))));
  }

  private Definition butterflyUnit(ModuleBuilder unit, Type all, List<Port> controls) {
    Datapath butterfly = program.butterfly();
    int lanes = program.lanes();
    controls.forEach(unit::port);
    unit.input("words", all);
    unit.output("results", all);
    List<String> fetched = Lanes.names("fetched", banks);
    unit.wire(Verilog.wrap(fetched, ", "), wordType);
    Delay.into(unit, Verilog.concat(fetched), "fetched", all.width(), 1, "words");

    unit.comment("From the banks to the lanes. A lane that a pass does not use is zero.");
    int bankBits = program.banks().bank().width();
    unit.clocked(
        new CrossbarView(
            wordType,
            IntStream.range(0, lanes)
                .mapToObj(
                    lane -> {
                      String chosen = tree("read_banks", lane * bankBits, bankBits, fetched);
                      String idle = program.idle(lane);
                      return new Way(
                          "input" + lane,
                          idle.equals("1'b0")
                              ? chosen
                              : idle + " ? " + wordType.literal(0) + " :\n        " + chosen);
                    })
                .toList()));

    unit.comment("The butterfly.");
    Instance instance = unit.instance(DatapathRtl.define(unit.domain(), butterfly), "butterfly");
    int width = butterfly.outputFormat().width();
    Definition rounder = PassRounder.define(unit.domain(), word, width);
    for (int lane = 0; lane < lanes; lane++) {
      instance
          .to("x" + lane + "_re", Verilog.word("input" + lane, 0, word.width()))
          .to("x" + lane + "_im", Verilog.word("input" + lane, 1, word.width()))
          .drivesPair("y" + lane, "y" + lane, width);
      unit.wire("rounded" + lane, wordType);
      for (int part = 0; part < 2; part++) {
        String name = Lanes.parts(List.of("y" + lane)).get(part);
        Instance one =
            unit.instance(rounder, name + "_rounder")
                .to("x", name)
                .to("y", Verilog.word("rounded" + lane, part, word.width()));
        if (word.lastPassDiffers()) {
          one.same("last_pass");
        }
      }
    }
    butterfly.controls().forEach(control -> instance.same(control.name()));
    program.twiddles().lanes().forEach(lane -> instance.same("twiddle" + lane));

    unit.comment("From the lanes back to the same banks.");
    int laneBits = Factors.counterBits(lanes);
    unit.clocked(
        new CrossbarView(
            wordType,
            IntStream.range(0, banks)
                .mapToObj(
                    bank ->
                        new Way(
                            "result" + bank,
                            tree(
                                "write_lanes",
                                bank * laneBits,
                                laneBits,
                                Lanes.names("rounded", lanes))))
                .toList()));
    unit.assign("results", Verilog.concat(Lanes.names("result", banks)));
    return unit.define();
  }

  /** The word that {@code bits} bits of {@code select}, from bit {@code low}, name. */
  private static String tree(String select, int low, int bits, List<String> words) {
    int half = 1 << bits >> 1;
    if (words.size() <= half || words.size() == 1) {
      return words.size() == 1 ? words.get(0) : tree(select, low, bits - 1, words);
    }
    return "("
        + Verilog.bits(select, low + bits - 1, 1)
        + " ? "
        + tree(select, low, bits - 1, words.subList(half, words.size()))
        + (bits > 2 ? "\n        : " : " : ")
        + tree(select, low, bits - 1, words.subList(0, half))
        + ")";
  }

  private void unload() {
    module.comment("Unloading.");
    module.wire("bin_re, bin_im", Type.signed(word.width()));
    LaneSwitchRtl.add(module, module.domain(), engine.toOutput(), "to_output", wordType.width())
        .to("setting", "unload_pick")
        .to("in", Verilog.concat(2 * banks, i -> "memory" + i % 2 + "_word" + i / 2))
        .to("out", "{bin_im, bin_re}");
    FrameMemory.give(module, word, program.out().width());
  }
}
