package dev.fftloom.internal.block.primefactor;

import dev.fftloom.internal.block.iterative.FrameMemory;
import dev.fftloom.internal.block.iterative.FrameWord;
import dev.fftloom.internal.netlist.Definition;
import dev.fftloom.internal.netlist.Domain;
import dev.fftloom.internal.netlist.Lanes;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Port;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Delay;
import dev.fftloom.internal.parts.LaneSwitchRtl;
import dev.fftloom.internal.parts.Setting;
import java.util.List;
import java.util.stream.Stream;

/** A processor's module: two frame memories and a butterfly unit. */
final class Processor {
  private final PrimeFactorProcessors engine;
  private final Program program;
  private final FrameWord word;
  private final int banks;
  private final Type wordType;
  private final ModuleBuilder module;

  /** The register that holds a sample as it is stored. */
  public record SampleView(Type word, String value) {}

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
                + " points. "
                + FrameMemory.describe(engine.memories(), banks));
  }

  /** {@code shared} are the controls and twiddles that it takes. */
  Definition define(List<Port> shared) {
    module.pair(module::input, "x", Type.signed(engine.in().word().width()));
    shared.forEach(module::port);
    module.pair(module::output, "y", Type.signed(program.out().width()));
    load();
    module.wire(Verilog.wrap(Lanes.names("result", banks), ", "), wordType);
    for (int memory = 0; memory < engine.memories(); memory++) {
      FrameMemory.add(module, memory, banks, program.banks().depth(), wordType);
    }
    module.comment("Computing.");
    ButterflyUnit unit = new ButterflyUnit(program);
    module
        .instance(unit.define(module.domain().free()), "butterfly_unit")
        .same(unit.controls())
        .same(program.twiddles().ports())
        .to("words", FrameMemory.computed(engine.memories()))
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
    module.clocked(new SampleView(wordType, scaled));
  }

  private void unload() {
    module.comment("Unloading.");
    module.wire("bin_re, bin_im", Type.signed(word.width()));
    LaneSwitchRtl.add(module, module.domain(), engine.toOutput(), "to_output", wordType.width())
        .to("setting", "unload_pick")
        .to(
            "in",
            Verilog.concat(
                engine.memories() * banks,
                i -> "memory" + i % engine.memories() + "_word" + i / engine.memories()))
        .to("out", "{bin_im, bin_re}");
    FrameMemory.give(module, word, program.out().width());
  }
}
