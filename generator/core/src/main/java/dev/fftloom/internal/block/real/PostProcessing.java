package dev.fftloom.internal.block.real;

import dev.fftloom.internal.block.reorder.Reorder;
import dev.fftloom.internal.block.twiddle.Roots;
import dev.fftloom.internal.block.twiddle.TwiddleRom;
import dev.fftloom.internal.butterfly.Precision;
import dev.fftloom.internal.family.Cost;
import dev.fftloom.internal.family.Luts;
import dev.fftloom.internal.math.Factors;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Delay;
import dev.fftloom.internal.parts.History;
import dev.fftloom.internal.plan.TransformPlan;
import dev.fftloom.internal.stream.Block;
import dev.fftloom.internal.stream.BlockModel;
import dev.fftloom.internal.stream.DataStream;
import dev.fftloom.internal.stream.Figure;
import dev.fftloom.internal.stream.Frame;
import dev.fftloom.internal.stream.Level;
import dev.fftloom.internal.stream.Noise;
import dev.fftloom.internal.stream.TopModule;
import dev.fftloom.internal.stream.Wires;
import dev.fftloom.internal.stream.Word;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns the transform Z of M pairs into the first M bins of the 2M real samples. One reorder memory
 * gives Z rising and another gives it falling, so that bin k meets bin M - k.
 */
public final class PostProcessing implements Block {
  final DataStream in;
  final PostProcessor processor;
  final TwiddleRom rom;

  /** At each size, the ROM's steps from one bin to the next. */
  final List<Integer> strides;

  private final Reorder rising;
  private final Reorder falling;

  public PostProcessing(TransformPlan plan, DataStream in) {
    this.in = in;
    this.processor = PostProcessor.of(plan, in);
    int circle = Factors.lcm(plan.sizes());
    this.strides = plan.sizes().stream().map(size -> circle / size).toList();
    // With several sizes, each lane counts its own way round a circle that has the steps of all.
    this.rom =
        new TwiddleRom(
            plan.target(),
            processor.multiplier().bus(),
            circle,
            sized() ? circle / 2 : in.channelBeats(),
            1,
            sized()
                ? List.of(TwiddleRom.Tap.of(1, 0))
                : IntStream.range(0, in.channelLanes())
                    .mapToObj(first -> TwiddleRom.Tap.of(in.channelLanes(), first))
                    .toList(),
            false,
            true);
    DataStream mirrored = in.mirrored();
    // The words go straight to adders, so a slow memory is given a cycle in which to register them.
    int slow = plan.family().hasSlowRam() && !plan.target().timing().cellRegisters() ? 1 : 0;
    int turnaround =
        Stream.of(in, mirrored)
            .mapToInt(stream -> Reorder.of(plan.target(), stream, 0, 0).turnaround() + slow)
            .reduce(cue().leastTurnaround(), Math::max);
    this.rising = Reorder.of(plan.target(), in, 0, turnaround);
    this.falling = Reorder.of(plan.target(), mirrored, 0, turnaround);
  }

  Cue cue() {
    return Cue.of(in, lead());
  }

  boolean sized() {
    return strides.size() > 1;
  }

  /** How far ahead of the memories' words their beat must be known. */
  int lead() {
    return Math.max(
        History.lead(rom.target()), rom.latency() + (sized() ? 1 : 0) - processor.twiddleTime());
  }

  /** The falling order is one bin ahead, so its last lane waits here for the next beat. */
  History history() {
    return new History(
        rom.target(), in.channels().multiplexed(), in.channels().parallel() * in.word().bits());
  }

  @Override
  public DataStream out() {
    return rising.out().withLead(0).withWord(Word.of(processor.out()));
  }

  @Override
  public int latency() {
    return rising.latency() + cue().wordDelay(rising) + processor.latency();
  }

  @Override
  public int idleCycles() {
    return (in.beats() - 1) * (in.pace() - 1);
  }

  @Override
  public int cycleFrames() {
    return Math.max(rising.cycleFrames(), falling.cycleFrames());
  }

  @Override
  public Cost cost() {
    return rising
        .cost()
        .plus(falling.cost())
        .plus(rom.cost().times(sized() ? in.channelLanes() : 1))
        .plus(history().cost())
        .plus(processor.cost().times(in.lanes()))
        .plusLuts(1.5 * history().width() + 2 * Luts.counter(in.beats()));
  }

  @Override
  public boolean needsInitialBlock() {
    return rom.needsInitialBlock();
  }

  @Override
  public Level level(Level before) {
    // Half of a bin's power passes the twiddle.
    return new Level(
        before.signal(),
        2 * before.peak(),
        before.noise().plus(new Noise(Precision.noise(processor.out().lsb(), 1), 0.5)),
        before.scale());
  }

  @Override
  public BlockModel model() {
    BlockModel ordering = rising.model();
    Roots roots = new Roots(rom.table());
    int channels = in.channels().count();
    int bins = in.order().length();
    int stride = strides.get(in.sizes().index());
    Frame result = new Frame(in.words());
    return ordering.then(
        BlockModel.mapping(
            z -> {
              for (int i = 0; i < z.words(); i++) {
                int bin = i / channels;
                processor.compute(
                    z,
                    i,
                    (bins - bin) % bins * channels + i % channels,
                    roots.re[bin * stride],
                    roots.im[bin * stride],
                    result);
                if (bin == 0 && processor.packsLastBin()) {
                  result.im[i] = 2 * (z.re[i] - z.im[i]);
                }
              }
              return result.describedAs(z);
            }));
  }

  @Override
  public Optional<Figure> figure() {
    return Figure.plain("real FFT", "post-processing");
  }

  @Override
  public Wires addTo(TopModule top, Wires wires) {
    ModuleBuilder module = top.module();
    Wires up = rising.addTo(top, wires, "rising");
    int lanes = in.channelLanes();
    String reversed =
        Verilog.runs(
            wires.data(),
            IntStream.range(0, lanes).mapToObj(i -> lanes - 1 - i).toList(),
            history().width());
    Wires down =
        falling.addTo(
            top,
            wires.withData(module.wire(top.name("mirrored_data"), in.bus(), reversed)),
            "falling");
    cue().ignore(top, wires, up, down);
    module.comment("The real signal's bins.");
    Wires due = cue().due(top, rising, wires, up);
    String mirrored =
        Delay.of(
            module, top.name("late_mirrored_data"), in.bus(), cue().wordDelay(rising), down.data());
    Wires bins =
        due.through(
            top.instance(PostProcessingRtl.define(top.domain(), this), "post_processing")
                .to("mirrored_data", mirrored),
            top.name("real_bins"),
            out());
    return bins.sizedAs(due, lead() + processor.latency(), out());
  }
}
