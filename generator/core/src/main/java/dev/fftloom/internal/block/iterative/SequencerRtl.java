package dev.fftloom.internal.block.iterative;

import dev.fftloom.internal.block.prefix.Spacer;
import dev.fftloom.internal.netlist.Definition;
import dev.fftloom.internal.netlist.Domain;
import dev.fftloom.internal.netlist.Instance;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Delay;
import dev.fftloom.internal.parts.OdometerRtl;
import dev.fftloom.internal.parts.Pacer;

/** The module that takes each frame memory through loading, computing and unloading. */
final class SequencerRtl {
  private final IterativeProcessors engine;
  private final Controls controls;
  private final FrameLayout layout;
  private final ModuleBuilder module;

  /** The registers that say what each memory is doing. */
  public record MemoryStateView(boolean alternates) {}

  /** How they change. {@code behind} if a load may follow an unload closely. */
  public record MemoryTurnsView(boolean behind, Type frame) {}

  /** The addresses that each memory gets, from the passes or from the load and the unload. */
  public record MemoryAddressesView(
      boolean alternates, int banks, Type address, Type pick, String unloadBank) {}

  /** The registers that say what a single memory is doing. */
  public record SingleStateView(boolean alternates) {}

  /** How they change, and the addresses that the memory then gets. */
  public record SingleTurnsView(boolean behind, boolean alternates, int banks, Type address) {}

  /** The flag that says that an unload has begun. */
  public record UnloadingView() {}

  private SequencerRtl(Domain domain, IterativeProcessors engine, Controls controls) {
    this.engine = engine;
    this.controls = controls;
    this.layout = engine.passes().layout();
    this.module =
        domain.module(
            "sequencer",
            "Takes each frame memory through loading, computing and unloading, and"
                + " makes the addresses of their banks. Computing goes on while the output is"
                + " stalled."
                + (engine.alternates()
                    ? "\n"
                        + "A transform leaves its bins with their digits reversed. So each"
                        + " memory's frames alternate between the two digit orders, and a load"
                        + " fills the locations in the order that the unload frees them."
                    : ""));
  }

  static Definition define(Domain domain, IterativeProcessors engine, Controls controls) {
    return new SequencerRtl(domain, engine, controls).define();
  }

  private Definition define() {
    module.input("in_valid", Type.BIT);
    module.output("in_ready", Type.BIT);
    module.output("out_valid", Type.BIT);
    controls.all().forEach(port -> module.port(port.flipped()));
    boolean single = engine.memories() == 1;
    module.combinational(
        single
            ? new SingleStateView(engine.alternates())
            : new MemoryStateView(engine.alternates()));

    if (engine.pauses()) {
      module.input(Spacer.PAUSE, Type.BIT);
    }
    module.comment("Loading and unloading.");
    module.assign(
        "out_valid",
        Pacer.paced(
            module,
            "unload",
            engine.in().pace(),
            (single ? "done" : "done[unload_frame[0]]")
                + (engine.pauses() ? " && !" + Spacer.PAUSE : "")));
    walker("load", "walker", false, 0, "in_valid");
    walker(
        "unload",
        "bin_walker",
        engine.firstBin().isPresent(),
        engine.firstBin().orElse(0),
        module.gate("unload"));

    if (engine.loadsBehindUnload()) {
      module.resettable(new UnloadingView());
    }
    module.comment(
        "Computing."
            + (module.domain().stalls()
                ? " A start waits for the enable, so that the last unloaded word has left the"
                    + " memory's output."
                : ""));
    Pacer.paced(
        module,
        "start",
        engine.timed() ? engine.interval() : 1,
        module.gate(single ? "!busy && full" : "busy == 2'b00 && full[work_frame[0]]"));
    Instance passes =
        module
            .instance(
                PassControlRtl.define(module.domain().free(), engine, controls), "pass_control")
            .same("start")
            .same(controls.ofPasses())
            .drives("read_addresses", "pass_read_addresses")
            .drives("write_addresses", "pass_write_addresses")
            .drives("writes", "pass_writes")
            .drives("finish", "finish");
    if (engine.alternates()) {
      passes.to("reversed", single ? "work_reversed" : "work_frame[1]");
    }
    if (single) {
      module.resettable(
          new SingleTurnsView(
              engine.loadsBehindUnload(), engine.alternates(), layout.banks(), controls.address()));

    } else {
      takeTurns();
    }
    return module.define();
  }

  private void takeTurns() {
    module.resettable(
        new MemoryTurnsView(engine.loadsBehindUnload(), Type.bits(engine.alternates() ? 2 : 1)));

    Type pick = Type.bits(engine.toOutput().settingBits());
    module.clocked(
        new MemoryAddressesView(
            engine.alternates(),
            layout.banks(),
            controls.address(),
            pick,
            Verilog.resizeUnsigned("unload_walk_bank", controls.bank().width(), 0, pick.width())));
    Delay.into(module, "unload_bank", pick.width(), 1, "unload_pick");
  }

  private void walker(String side, String kind, boolean sorted, int start, String step) {
    OdometerRtl walker =
        new OdometerRtl(
                module.domain(),
                kind,
                "Steps through a frame memory's banks and addresses.",
                layout.walk(sorted, layout::stride),
                start)
            .value("address", controls.address(), layout.walk(sorted, layout::stride))
            .modulo("bank", layout.walk(sorted, digit -> 1), layout.banks());
    if (engine.alternates()) {
      walker.value(
          "reversed_address",
          controls.address(),
          layout.walk(sorted, digit -> layout.stride(layout.digits() - 1 - digit)));
    }
    Instance instance =
        module
            .instance(walker.define(), side + "_walker")
            .to("step", step)
            .unread("position")
            .drives("address", side + "_walk_address")
            .drives("bank", side + "_walk_bank")
            .drives("last", side + "_last");
    if (engine.alternates()) {
      instance.drives("reversed_address", side + "_walk_reversed");
    }
  }
}
