package dev.fftloom.internal.block.real;

import dev.fftloom.internal.block.twiddle.TwiddleRomRtl;
import dev.fftloom.internal.netlist.Definition;
import dev.fftloom.internal.netlist.Domain;
import dev.fftloom.internal.netlist.Instance;
import dev.fftloom.internal.netlist.Lanes;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Delay;
import dev.fftloom.internal.parts.History;
import dev.fftloom.internal.parts.Setting;
import dev.fftloom.internal.stream.DataStream;
import java.util.List;
import java.util.function.IntFunction;

/** The module that brings each bin its mirror image and its twiddle. */
final class PostProcessingRtl {
  /** The exponent of lane 0, in a ROM that serves several sizes. */
  public record SizedExponentView(Type type, String step, String stride) {}

  private PostProcessingRtl() {}

  /**
   * Declares {@code twiddle0} and so on, from indices that are due {@code wait} cycles after a
   * read.
   */
  private static void twiddles(ModuleBuilder module, PostProcessing block, int wait) {
    DataStream in = block.in;
    Type index = Type.counting(block.rom.range());
    if (!block.sized()) {
      String due =
          TwiddleRomRtl.readsIndex(block.rom)
              ? Delay.of(module, "index", index, wait, "read_beat")
              : "";
      TwiddleRomRtl.add(module, module.domain(), block.rom, "post_processing_rom", "twiddle", due);
      return;
    }
    IntFunction<List<Integer>> steps =
        bins -> block.strides.stream().map(stride -> stride * bins).toList();
    module.resettable(
        new SizedExponentView(
            index,
            in.channels().multiplexed() == 1 ? "read" : "read && read_beat_channel_last",
            Setting.of(module, "stride", index, steps.apply(in.channelLanes()))));
    Definition rom = TwiddleRomRtl.define(module.domain(), block.rom, "post_processing_rom");
    for (int lane = 0; lane < in.channelLanes(); lane++) {
      String own =
          lane == 0
              ? "exponent"
              : "exponent + " + Setting.of(module, "offset" + lane, index, steps.apply(lane));
      Delay.wire(module, "index" + lane, index, wait, own);
      module
          .instance(rom, "rom" + lane)
          .to("index", "index" + lane)
          .drives("twiddle0", "twiddle" + lane);
    }
  }

  static Definition define(Domain domain, PostProcessing block) {
    DataStream in = block.in;
    PostProcessor processor = block.processor;
    int lead = block.lead();
    ModuleBuilder module =
        domain.module(
            "post_processing",
            "Makes bin k of the real signal from bins k and M - k of the pairs' transform. in_valid"
                + " "
                + block.cue().meaning()
                + ": rising as in_data, and falling from M - 1 as mirrored_data.");
    module.input("in_valid", Type.BIT);
    module.input("in_data", in.bus());
    module.input("mirrored_data", in.bus());
    module.output("out_valid", Type.BIT);
    module.output("out_data", block.out().bus());

    module.comment("The memories' reading, " + lead + " cycles ahead of their words.");
    block.cue().add(module);
    Type index = Type.counting(in.channelBeats());
    Delay.wire(module, "first", Type.BIT, lead, "read_beat == " + index.literal(0));
    Delay.validWire(module, "soon", lead - History.lead(domain.target()), "read");
    Delay.validWire(module, "present", History.lead(domain.target()), "soon");
    module.assign("out_valid", Delay.validWire(module, "done", processor.latency(), "present"));

    module.comment("The twiddles, which all channels share.");
    twiddles(module, block, lead + processor.twiddleTime() - block.rom.latency());

    module.comment(
        "Each lane's mirror image is in the lane before it, or in the last lane of the beat before."
            + " Bin 0 is its own.");
    int group = block.history().width();
    int below = in.bus().width() - group;
    block
        .history()
        .add(module, "history")
        .to("step", "soon")
        .to("clear", "1'b0")
        .to("fresh", Verilog.bits("mirrored_data", below, group))
        .drives("old", "earlier");
    String lowest =
        module.wire(
            "lowest",
            Type.bits(group),
            "first ? " + Verilog.bits("in_data", 0, group) + " : earlier");
    List<String> bins = in.word().split(module, "in_data", "bin", in.lanes());
    List<String> mirrors =
        in.word()
            .split(
                module,
                below == 0
                    ? lowest
                    : Verilog.concat(List.of(lowest, Verilog.bits("mirrored_data", 0, below))),
                "mirror",
                in.lanes());

    Definition one = processor.define(domain);
    List<String> results = Lanes.names("result", in.lanes());
    for (int lane = 0; lane < in.lanes(); lane++) {
      int column = lane / in.channels().parallel();
      Instance instance =
          module
              .instance(one, "post_processor" + lane)
              .pair("a", bins.get(lane))
              .pair("b", mirrors.get(lane))
              .to("twiddle", "twiddle" + column)
              .drivesPair("y", results.get(lane), processor.out().width());
      if (one.has("valid")) {
        instance.to("valid", "present");
      }
      instance.to("bin0", column == 0 && processor.packsLastBin() ? "first" : "1'b0");
    }
    module.gather("out_data", Lanes.parts(results));
    return module.define();
  }
}
