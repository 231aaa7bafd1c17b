package dev.fftloom.internal.block.reorder;

import dev.fftloom.internal.family.Cost;
import dev.fftloom.internal.family.Target;
import dev.fftloom.internal.netlist.Definition;
import dev.fftloom.internal.netlist.Instance;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.stream.Block;
import dev.fftloom.internal.stream.BlockModel;
import dev.fftloom.internal.stream.DataStream;
import dev.fftloom.internal.stream.Descriptor;
import dev.fftloom.internal.stream.Figure;
import dev.fftloom.internal.stream.Frame;
import dev.fftloom.internal.stream.Order;
import dev.fftloom.internal.stream.TopModule;
import dev.fftloom.internal.stream.Wires;
import dev.fftloom.internal.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Puts bins in rising order from {@code firstBin}. There is one memory bank for each lane.
 *
 * @param memory absent if a frame is one beat, so that reordering is wiring
 * @param leastTurnaround the least {@link #turnaround} that a neighbour needs
 */
public record Reorder(
    Target target, DataStream in, int firstBin, Optional<ReorderMemory> memory, int leastTurnaround)
    implements Block {
  /**
   * A transposition of long frames, which keeps to one frame of memory however many patterns that
   * takes.
   */
  public static Reorder cornerTurn(Target target, DataStream in) {
    Positions positions = Positions.of(in, 0);
    ReorderMemory.Registers registers = new ReorderMemory.Registers(target.timing(), true);
    Optional<ReorderMemory> memory =
        SingleBuffer.of(positions, registers, Integer.SIZE)
            .or(() -> Optional.of(new DoubleBuffer(positions, registers)));
    return new Reorder(target, in, 0, memory, 0);
  }

  /** A memory that gives its beats at a slower pace. Frames must come no faster than they leave. */
  public static Reorder slowing(Target target, DataStream in, int firstBin, int pace) {
    ReorderMemory.Registers registers = new ReorderMemory.Registers(target.timing(), false);
    return new Reorder(
        target,
        in,
        firstBin,
        Optional.of(new DoubleBuffer(Positions.of(in.withPace(pace), firstBin), registers)),
        0);
  }

  public static Reorder of(Target target, DataStream in, int firstBin, int leastTurnaround) {
    Reorder prompt = of(target, in, firstBin, leastTurnaround, false);
    // A cycle that the data must wait anyway is better spent behind the memory than before it.
    return prompt.dataDelay() > prompt.forAddresses()
        ? of(target, in, firstBin, leastTurnaround, true)
        : prompt;
  }

  private static Reorder of(
      Target target, DataStream in, int firstBin, int leastTurnaround, boolean spare) {

    ReorderMemory.Registers registers = new ReorderMemory.Registers(target.timing(), spare);
    if (in.sizes().chosen() || in.descriptor().has(Descriptor.PREFIX)) {
      return new Reorder(
          target,
          in,
          firstBin,
          Optional.of(
              in.rises(firstBin)
                  ? new FrameBuffer(in.byBeats(), false, registers)
                  : new FrameBuffer(in, firstBin != 0, registers)),
          leastTurnaround);
    }
    Positions positions = Positions.of(in, firstBin);
    Optional<ReorderMemory> memory =
        in.beats() == 1
            ? Optional.empty()
            : SingleBuffer.of(positions, registers, SingleBuffer.LONGEST_CYCLE)
                .or(() -> Optional.of(new DoubleBuffer(positions, registers)));
    return new Reorder(target, in, firstBin, memory, leastTurnaround);
  }

  /**
   * Cycles that data waits before the memory, so that its addresses and its neighbour are ready.
   */
  private int dataDelay() {
    return Math.max(
        forAddresses(), leastTurnaround - memory.map(ReorderMemory::turnaround).orElse(0));
  }

  private int forAddresses() {
    // A descriptor must have gone into its queue a cycle before it is read.
    return Math.max(
        0,
        memory.map(ReorderMemory::inLead).orElse(0)
            + (in.descriptor().has(Descriptor.PREFIX) ? 1 : 0)
            - in.lead());
  }

  /** Cycles from a frame's last data beat in until a ring takes that frame's exponent. */
  public int untilQueued() {
    return dataDelay() + memory.map(ReorderMemory::untilWritten).orElse(0) - 1;
  }

  /** Cycles from a frame's last data beat in to its first data beat out. */
  public int turnaround() {
    return dataDelay() + memory.map(ReorderMemory::turnaround).orElse(0);
  }

  @Override
  public DataStream out() {
    return in.withOrder(Order.rising(in.order().length(), in.channelLanes(), firstBin))
        .withReversal(false)
        .withPace(memory.map(m -> m.positions.pace()).orElse(in.pace()))
        .withDescriptor(in.descriptor().without(Descriptor.PREFIX))
        .withLead(memory.map(ReorderMemory::outLead).orElse(in.lead() + dataDelay()));
  }

  @Override
  public int latency() {
    return (in.beats() - 1) * in.pace() + turnaround();
  }

  @Override
  public int cycleFrames() {
    return memory.map(ReorderMemory::cycleFrames).orElse(1);
  }

  @Override
  public Cost cost() {
    return memory
        .map(
            m ->
                target
                    .memory()
                    .ram(m.depth(), m.positions.wordBits())
                    .times(m.positions.lanes())
                    .plusLuts(m.luts()))
        .orElse(Cost.NONE);
  }

  private int[] places() {
    return in.channels().spread(out().order().placesIn(in.order()));
  }

  @Override
  public BlockModel model() {
    int[] places = places();
    Frame ordered = new Frame(places.length);
    return BlockModel.mapping(frame -> ordered.gather(frame, places));
  }

  @Override
  public Optional<Figure> figure() {
    return memory.flatMap(
        m -> Figure.plain("reorder", Words.count(Math.min(2, m.depth() / in.beats()), "frame")));
  }

  @Override
  public Wires addTo(TopModule top, Wires wires) {
    return addTo(top, wires, "ordered");
  }

  /**
   * As {@link #addTo(TopModule, Wires)}, for wires that are named {@code stem}, which says what
   * order they are in.
   */
  public Wires addTo(TopModule top, Wires wires, String stem) {
    if (memory.isEmpty() && firstBin == 0 && dataDelay() == 0) {
      return wires;
    }
    top.module().comment("The bins, " + stem + ".");
    Wires waiting = wires.leading(top, in, in.lead() + dataDelay(), stem + "_in");
    if (memory.isEmpty()) {
      List<Integer> lanes = Arrays.stream(places()).boxed().toList();
      return waiting.withData(
          top.module()
              .wire(
                  top.name(stem + "_data"),
                  in.bus(),
                  Verilog.runs(waiting.data(), lanes, in.word().bits())));
    }
    Wires due = waiting.leading(top, in.delayed(dataDelay()), memory.get().inLead(), stem + "_in");
    Definition module = memory.get().define(top.domain());
    boolean inserts = in.descriptor().has(Descriptor.PREFIX);
    Wires known = inserts ? due.described(top, in, stem + "_in") : due;
    Instance instance = top.instance(module, stem + "_memory");
    Wires ordered =
        (inserts
                ? due.from(known.into(instance), top.name(stem), out())
                : due.through(instance, top.name(stem), out()))
            .sizedBy(top, instance, out());
    if (!module.has("in_exponent")) {
      return ordered;
    }
    instance
        .to("in_exponent", wires.exponent().orElseThrow())
        .drives("out_exponent", top.name(stem + "_exponent"));
    return ordered.withExponent(top.name(stem + "_exponent"));
  }
}
