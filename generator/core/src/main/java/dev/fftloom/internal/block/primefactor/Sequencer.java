package dev.fftloom.internal.block.primefactor;

import dev.fftloom.internal.block.prefix.Spacer;
import dev.fftloom.internal.netlist.Definition;
import dev.fftloom.internal.netlist.Domain;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Port;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.parts.Delay;
import dev.fftloom.internal.parts.Pacer;
import dev.fftloom.internal.parts.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The module that takes each of the two frame memories through loading, computing and unloading.
 */
record Sequencer(PrimeFactorProcessors engine) {
  /**
   * The registers that say what each memory is doing. One memory paces itself, and has no timer.
   */
  public record FrameStateView(Optional<Type> timer, int memories) {}

  /** How they change, and the addresses that each memory then gets. */
  public record FrameTurnsView(
      Optional<Type> timer, String rest, int banks, List<Integer> memories) {}

  private Program program() {
    return engine.program();
  }

  /** What it gives the processors, as their inputs. */
  List<Port> controls() {
    PassControl passes = new PassControl(program());
    Banks banks = program().banks();
    List<Port> ports =
        new ArrayList<>(
            List.of(
                Port.in("computing", Type.bits(engine.memories())),
                Port.in("unload_pick", Type.bits(banks.bank().width() + engine.memories() - 1))));
    for (int memory = 0; memory < engine.memories(); memory++) {
      ports.add(Port.in("read_addresses" + memory, passes.addresses()));
      ports.add(Port.in("write_addresses" + memory, passes.addresses()));
      ports.add(Port.in("writes" + memory, Type.bits(banks.count())));
    }
    ports.addAll(passes.controls());
    return ports;
  }

  Definition define(Domain domain) {
    ModuleBuilder module =
        domain.module(
            "sequencer",
            "Takes each frame memory through loading, computing and unloading, and"
                + " makes the addresses of their banks. Loading and computing go on while the"
                + " output is stalled.");
    module.input("in_valid", Type.BIT);
    module.output("in_ready", Type.BIT);
    module.output("out_valid", Type.BIT);
    controls().forEach(port -> module.port(port.flipped()));
    List<Integer> rests = program().bySize(schedule -> engine.interval(schedule) - 1);
    Optional<Type> timer =
        Optional.of(Type.counting(Collections.max(rests) + 1L))
            .filter(type -> engine.memories() > 1);
    module.combinational(new FrameStateView(timer, engine.memories()));
    load(module);
    unload(module);

    module.comment("Computing.");
    PassControl passes = new PassControl(program());
    module
        .instance(passes.define(domain.free()), "pass_control")
        .same("start")
        .same(passes.controls())
        .drives("read_addresses", "pass_read_addresses")
        .drives("write_addresses", "pass_write_addresses")
        .drives("writes", "pass_writes")
        .drives("finish", "finish");
    module.resettable(
        new FrameTurnsView(
            timer,
            timer.map(type -> Setting.of(module, "rest", type, rests)).orElse(""),
            program().banks().count(),
            IntStream.range(0, engine.memories()).boxed().toList()));
    return module.define();
  }

  private void load(ModuleBuilder module) {
    ModuleBuilder loader =
        module
            .domain()
            .free()
            .module(
                "loader",
                "Gives each sample its bank, as a bit for each, and its address. Latency: "
                    + engine.loadLatency()
                    + " cycles.");
    Banks banks = program().banks();
    Walkers walkers = new Walkers(program());
    Type each = Type.bits(banks.count());
    loader.input("in_valid", Type.BIT);
    loader.output("in_last", Type.BIT);
    loader.output("writes", each);
    loader.output("address", banks.address());
    loader.output("loaded", Type.BIT);
    loader
        .instance(walkers.ofSamples(loader.domain()), "walker")
        .to("step", "in_valid")
        .to("last", "in_last")
        .drives("bank", "bank")
        .drives("address", "early_address");
    Delay.validWire(loader, "present", walkers.latency(), "in_valid");
    Delay.into(
        loader,
        "writes",
        banks.count(),
        1,
        "present ? " + each.literal(1) + " << bank : " + each.literal(0));
    Delay.into(loader, "address", banks.address().width(), 1, "early_address");
    loader.assign(
        "loaded", Delay.validWire(loader, "written", engine.loadLatency(), "in_valid && in_last"));
    module.comment("Loading.");
    module
        .instance(loader.define(), "loader")
        .same("in_valid")
        .drives("in_last", "load_last")
        .drives("writes", "load_writes")
        .drives("address", "load_address")
        .drives("loaded", "loaded");
  }

  private void unload(ModuleBuilder module) {
    Walkers walkers = new Walkers(program());
    if (engine.pauses()) {
      module.input(Spacer.PAUSE, Type.BIT);
    }
    module.comment("Unloading. A memory is free once its last word has left its output.");
    module.assign(
        "out_valid",
        Pacer.paced(
            module,
            "unload",
            engine.in().pace(),
            "done[unload_memory]" + (engine.pauses() ? " && !" + Spacer.PAUSE : "")));
    engine.in().beatCounter().last(module, "unload", "unload");
    module
        .instance(walkers.ofBins(module.domain(), engine.firstBins()), "bin_walker")
        .to("step", "unload")
        .to("idle", "!done[unload_memory]")
        .drives("bank", "unload_bank")
        .drives("address", "unload_address");
    module.assign(
        "unload_pick",
        engine.memories() == 1
            ? "unload_bank"
            : "{unload_bank, "
                + Delay.wire(module, "read_memory", Type.BIT, walkers.latency(), "unload_memory")
                + "}");
    Delay.validWire(module, "drained", walkers.latency() + 1, "unload && unload_last");
  }
}
