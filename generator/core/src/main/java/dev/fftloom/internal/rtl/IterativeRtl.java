package dev.fftloom.internal.rtl;

import dev.fftloom.internal.datapath.Datapath;
import dev.fftloom.internal.design.FrameLayout;
import dev.fftloom.internal.design.FrameWord;
import dev.fftloom.internal.design.IterativeEngine;
import dev.fftloom.internal.spec.Factors;
import dev.fftloom.internal.text.View;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The iterative engine: a sequencer, one twiddle ROM, and identical processors that they drive. */
final class IterativeRtl {
  private final Scope scope;
  private final IterativeEngine engine;
  private final FrameLayout layout;
  private final int banks;
  private final int addressBits;
  private final List<Port> controls = new ArrayList<>();

  private IterativeRtl(Scope scope, IterativeEngine engine) {
    this.scope = scope;
    this.engine = engine;
    this.layout = engine.layout();
    this.banks = layout.banks();
    this.addressBits = Factors.counterBits(layout.depth());
    int bankBits = Factors.counterBits(banks);
    controls.addAll(
        List.of(
            Port.in("computing", 2),
            Port.in("read_addresses", 2 * banks * addressBits),
            Port.in("writes", 2 * banks),
            Port.in("write_addresses", 2 * banks * addressBits),
            Port.in("unload_bank", engine.toOutput().settingBits())));
    engine.toLanes().ifPresent(network -> controls.add(Port.in("read_rotation", bankBits)));
    engine.toBanks().ifPresent(network -> controls.add(Port.in("write_rotation", bankBits)));
    if (engine.word().lastPassDiffers()) {
      controls.add(Port.in("last_pass", 0));
    }
    if (engine.modes().size() > 1) {
      controls.add(Port.in("mode", Factors.counterBits(engine.modes().size())));
    }
  }

  static String define(Scope scope, IterativeEngine engine, int inputWidth, int lanes) {
    return new IterativeRtl(scope, engine).engine(inputWidth, lanes);
  }

  private String engine(int inputWidth, int lanes) {
    Structure all = new Structure(scope, true);
    all.input("in_valid", 0);
    all.output("in_ready", 0);
    all.input("in_data", 2 * lanes * inputWidth);
    all.output("out_valid", 0);
    all.output("out_data", lanes * engine.out().bits());
    all.comment("One sequencer and one twiddle ROM drive every processor.");
    List<Port> outputs = new ArrayList<>(controls);
    if (engine.rom().range() > 1) {
      outputs.add(Port.in("twiddle_index", TwiddleRomRtl.indexBits(engine.rom())));
    }
    outputs.forEach(port -> all.wire(port.name(), port.width()));
    Instance sequencer =
        all.controlled(sequencer(outputs), "sequencer").same("in_valid", "in_ready", "out_valid");
    outputs.forEach(port -> sequencer.same(port.name()));
    TwiddleRomRtl.instantiate(
        all, scope.free(), engine.rom(), "twiddle_rom", "twiddle", "twiddle_index");
    List<Port> shared = new ArrayList<>(controls);
    IntStream.range(0, engine.rom().ports().size())
        .forEach(p -> shared.add(Port.in("twiddle" + p, TwiddleRomRtl.portWidth(engine.rom(), p))));
    EngineRtl.processors(
        all,
        processor(inputWidth, shared),
        lanes,
        "in_data",
        inputWidth,
        engine.out().width(),
        instance -> shared.forEach(port -> instance.same(port.name())));
    return all.define(
        "engine",
        EngineRtl.purpose(lanes, engine)
            + "\nin_valid may be high only with in_ready. out_valid runs "
            + engine.lead()
            + " cycles ahead of out_data.");
  }

  private View common() {
    return View.of("banks", banks)
        .with("bankBits", Factors.counterBits(banks))
        .with("addressBits", addressBits)
        .with("addressBus", banks * addressBits)
        .with("size", layout.size())
        .with("depth", layout.depth())
        .with("alternates", engine.alternates());
  }

  private String sequencer(List<Port> outputs) {
    int pickBits = engine.toOutput().settingBits();
    List<Port> fromPasses =
        outputs.stream()
            .filter(port -> port.name().matches(".*_rotation|last_pass|mode|twiddle_index"))
            .toList();
    OdometerRtl load = walker(false, 0);
    String bank =
        Verilog.resizeUnsigned("unload_walk_bank", Factors.counterBits(banks), 0, pickBits);
    return scope.define(
        "sequencer",
        "iterative_sequencer",
        common()
            .with("outputs", outputs)
            .with("fromPasses", fromPasses)
            .with("passControl", PassControlRtl.define(scope.free(), engine, common(), fromPasses))
            .with(
                "loadWalker",
                load.define(scope, "walker", "Steps through a frame memory's banks and addresses."))
            .with(
                "unloadWalker",
                walker(engine.sorted(), engine.firstBin())
                    .define(
                        scope, "bin_walker", "Steps through a frame memory's banks and addresses."))
            .with("positionBits", load.positionBits())
            .with("trails", engine.trails())
            .with("pace", engine.pace())
            .with("timer", engine.timed() ? engine.interval() : 1)
            .with("frameBits", engine.alternates() ? 2 : 1)
            .with("pickBits", pickBits)
            .with(
                "pick",
                "unload_frame[0] ? "
                    + Verilog.literal(pickBits, banks)
                    + " + "
                    + bank
                    + " : "
                    + bank));
  }

  private OdometerRtl walker(boolean sorted, int start) {
    OdometerRtl walker =
        new OdometerRtl(layout.walk(sorted, layout::stride), start)
            .value("address", addressBits, layout.walk(sorted, layout::stride))
            .divided("", 1, "bank", layout.walk(sorted, digit -> 1), 0, banks);
    return engine.alternates()
        ? walker.value(
            "reversed_address",
            addressBits,
            layout.walk(sorted, digit -> layout.stride(layout.digits() - 1 - digit)))
        : walker;
  }

  private String processor(int inputWidth, List<Port> shared) {
    FrameWord word = engine.word();
    Datapath butterfly = engine.butterfly();
    int wordBits = 2 * word.storedWidth();
    Instance instance =
        Instance.clocked(scope.free(), DatapathRtl.define(scope.free(), butterfly), "butterfly");
    List<View> lanes = new ArrayList<>();
    for (int m = 0; m < banks; m++) {
      int lane = m;
      String used =
          Verilog.choose(
              "mode",
              Factors.counterBits(engine.modes().size()),
              engine.modes().stream().map(mode -> lane < mode.radix() ? "1'b1" : "1'b0").toList());
      lanes.add(
          View.of("n", m)
              .with("used", used.equals("1'b1") ? "" : used)
              .with("re", Verilog.word("operands", 2 * m, word.storedWidth()))
              .with("im", Verilog.word("operands", 2 * m + 1, word.storedWidth())));
      instance.pair("x" + m, "x" + m);
    }
    butterfly.controls().forEach(control -> instance.same(control.name()));
    LayerRtl.connectTwiddles(instance, butterfly, engine.rom().taps(), engine.rom().ports());
    IntStream.range(0, banks).forEach(l -> instance.pair("y" + l, "y" + l));
    int resultWidth = butterfly.outputFormat().width();
    return scope.define(
        "processor",
        "iterative_processor",
        common()
            .with("shared", shared)
            .with("lanes", lanes)
            .with("butterfly", instance)
            .with("in", inputWidth)
            .with("out", engine.out().width())
            .with("word", word)
            .with("stored", word.storedWidth())
            .with("wordBits", wordBits)
            .with("memoryBits", banks * wordBits)
            .with("resultWidth", resultWidth)
            .with("rounder", rounder(resultWidth))
            .with("lastPass", word.lastPassDiffers())
            .with(
                "loadRe",
                Verilog.resize(
                    "x_re",
                    inputWidth,
                    word.width() - word.storedWidth() - engine.inputShift(),
                    word.storedWidth()))
            .with(
                "loadIm",
                Verilog.resize(
                    "x_im",
                    inputWidth,
                    word.width() - word.storedWidth() - engine.inputShift(),
                    word.storedWidth()))
            .with("top", word.storedWidth() - 1)
            .with("second", word.storedWidth() - 2)
            .with("third", word.storedWidth() - 3)
            .with("fourth", word.storedWidth() - 4)
            .with(
                "toLanes",
                engine
                    .toLanes()
                    .map(
                        network ->
                            LaneSwitchRtl.instance(
                                scope.free(),
                                network,
                                wordBits,
                                "to_lanes",
                                "read_rotation",
                                "fetched",
                                "operands")))
            .with(
                "toBanks",
                engine
                    .toBanks()
                    .map(
                        network ->
                            LaneSwitchRtl.instance(
                                scope.free(),
                                network,
                                wordBits,
                                "to_banks",
                                "write_rotation",
                                "rounded",
                                "results")))
            .with(
                "toOutput",
                LaneSwitchRtl.instance(
                    scope,
                    engine.toOutput(),
                    wordBits,
                    "to_output",
                    "unload_bank",
                    "{memory1, memory0}",
                    "unloaded")));
  }

  private String rounder(int resultWidth) {
    FrameWord word = engine.word();
    int bits = word.drop() + word.width();
    int lastDrop = word.drop() + word.finalDrop();
    String last =
        switch (word.finalRounding()) {
          case EVEN -> evenAddend(bits, lastDrop);
          case HALF_UP -> Verilog.literal(bits, 1L << (lastDrop - 1));
          case TRUNCATE -> Verilog.literal(bits, 0);
        };
    return scope
        .free()
        .define(
            "pass_rounder",
            "pass_rounder",
            View.of("in", resultWidth)
                .with("word", word)
                .with("bits", bits)
                .with("lastPass", word.lastPassDiffers())
                .with("addend", evenAddend(bits, word.drop()))
                .with("lastAddend", last)
                .with("value", Verilog.resize("x", resultWidth, 0, bits))
                .with(
                    "spare",
                    resultWidth > bits ? ", " + Verilog.bits("x", bits, resultWidth - bits) : "")
                .with("kept", Verilog.bits("biased", word.drop(), word.width()))
                .with("mask", Verilog.literal(word.width(), (1L << word.finalDrop()) - 1))
                .with("top", word.width() - 1)
                .with("second", word.width() - 2)
                .with("third", word.width() - 3)
                .with("fourth", word.width() - 4));
  }

  private static String evenAddend(int bits, int drop) {
    long half = 1L << (drop - 1);
    return "(value["
        + drop
        + "] ? "
        + Verilog.literal(bits, half)
        + " : "
        + Verilog.literal(bits, half - 1)
        + ")";
  }
}
