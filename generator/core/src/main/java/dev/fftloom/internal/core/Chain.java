package dev.fftloom.internal.core;

import dev.fftloom.internal.block.combination.CombinationLayer;
import dev.fftloom.internal.block.floats.ToFixed;
import dev.fftloom.internal.block.floats.ToFloat;
import dev.fftloom.internal.block.gearbox.Gatherer;
import dev.fftloom.internal.block.gearbox.Serializer;
import dev.fftloom.internal.block.iterative.IterativeProcessors;
import dev.fftloom.internal.block.link.Cut;
import dev.fftloom.internal.block.link.LinkReceiver;
import dev.fftloom.internal.block.link.LinkSender;
import dev.fftloom.internal.block.ports.CorePorts;
import dev.fftloom.internal.block.ports.InputPort;
import dev.fftloom.internal.block.ports.OutputPort;
import dev.fftloom.internal.block.power.Integrator;
import dev.fftloom.internal.block.power.Power;
import dev.fftloom.internal.block.prefix.Spacer;
import dev.fftloom.internal.block.primefactor.PrimeFactorProcessors;
import dev.fftloom.internal.block.real.Pairing;
import dev.fftloom.internal.block.real.Untangle;
import dev.fftloom.internal.block.reorder.Reorder;
import dev.fftloom.internal.block.scaling.BlockScaling;
import dev.fftloom.internal.block.scaling.Narrowing;
import dev.fftloom.internal.block.scaling.Rounding;
import dev.fftloom.internal.block.sizes.SizeGate;
import dev.fftloom.internal.block.streaming.StreamingProcessors;
import dev.fftloom.internal.block.window.FilterBank;
import dev.fftloom.internal.spec.Framing;
import dev.fftloom.internal.spec.Job;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.stream.Block;
import dev.fftloom.internal.stream.DataStream;
import dev.fftloom.internal.stream.Singles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Decides which blocks a core has, and in what order. */
final class Chain {
  private final Spec spec;
  private final List<Device> devices = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private Optional<Cut> input = Optional.empty();

  /** What the last block gives. */
  private DataStream stream;

  /** The frames in a sum of powers. */
  private final int summed;

  Chain(Spec spec, int summed) {
    this.summed = summed;
    this.spec = spec;
    this.stream = DataStream.input(spec);
  }

  Design build() {
    Job job = spec.job();
    Framing framing = job.framing();
    boolean spacesInput = framing.inserts() && !iterates();
    InputPort inputPort =
        add(
            new InputPort(
                stream,
                framing,
                framing.sized() || spacesInput,
                !job.real() && !FilterBank.swaps(spec)));
    int turns = stream.channels().turns();
    if (spacesInput) {
      add(new Spacer(stream, turns, true));
    }
    if (framing.sized()) {
      add(new SizeGate(stream));
    }
    int fixedWidth = Singles.FRACTION_BITS + 1 + spec.floatRoom();
    if (spec.floats()) {
      add(new ToFixed(spec.family(), stream, fixedWidth, iterates()));
    }
    if (job.window().present()) {
      add(new FilterBank(spec, stream, iterates()));
    }
    // Streaming channels that take turns keep doing so. Any other core needs a word for each
    // processor.
    int lanes = spec.processors() * (job.real() ? 2 : 1);
    if (stream.lanes() < lanes * job.channels()
        && (spec.iterative() || stream.channels().turns() == 1)) {
      add(new Gatherer(stream, lanes));
    }
    if (job.real()) {
      add(new Pairing(spec.family(), stream));
    }
    transform(turns);
    if (job.real()) {
      Narrowing.beforeUntangling(spec, stream).ifPresent(this::add);
      add(new Untangle(spec, stream));
    }
    // A memory for frames of changing length takes them in the port's beats.
    if (framing.sized() || framing.inserts()) {
      narrowBeats();
    }
    if (spec.blockScaled()) {
      add(BlockScaling.of(spec.family(), stream, spec.outputWidth(), spec.firstBin()));
    }
    add(
        spec.floats()
            ? new ToFloat(
                stream,
                fixedWidth,
                spec.sizes().stream().map(size -> spec.at(size).outputShift()).toList())
            : new Rounding(
                stream, spec.largest().outputShift(), spec.outputWidth(), spec.rounding()));
    if (!spec.blockScaled()
        && !job.real()
        && spec.order() != Spec.Order.NATIVE
        && !IterativeProcessors.sorts(spec)) {
      add(Reorder.of(spec.family(), stream, spec.firstBin(), 0));
    }
    narrowBeats();
    if (job.power()) {
      add(Power.of(spec, stream));
    }
    if (job.integrate() > 1) {
      add(new Integrator(spec.family(), stream, job.integrate(), summed));
    }
    OutputPort outputPort =
        add(
            new OutputPort(
                stream, spec.order(), spec.flow() == Spec.Flow.BACKPRESSURE, framing.inserts()));
    endDevice(Optional.empty());
    return new Design(
        spec, summed, List.copyOf(devices), new CorePorts(inputPort.port(), outputPort.port()));
  }

  private void narrowBeats() {
    if (stream.lanes() > spec.samplesPerClock()) {
      add(new Serializer(stream, spec.samplesPerClock()));
    }
  }

  private boolean iterates() {
    return spec.iterative() && spec.processorSize() > 1;
  }

  /** {@code turns} are those that the channels take at the ports. */
  private void transform(int turns) {
    int layers = spec.layers().size();
    if (!spec.partition().isEmpty()) {
      cut(devicesUpTo(layers));
    }
    if (iterates()) {
      add(
          spec.job().framing().sized()
              ? new PrimeFactorProcessors(spec, stream)
              : new IterativeProcessors(spec, stream));
      if (spec.job().framing().inserts()) {
        add(new Spacer(stream, turns, false));
      }
    } else {
      boolean layerFollows = layers > 0 && !spec.partition().contains(layers);
      add(
          new StreamingProcessors(
              spec, stream, layerFollows ? CombinationLayer.leadWanted(spec, layers) : 0));
    }
    for (int layer = layers; layer > 0; layer--) {
      if (spec.partition().contains(layer)) {
        cut(devicesUpTo(layer - 1));
      }
      if (CombinationLayer.multiplies(spec, layer)) {
        Narrowing.before(spec, layer, stream).ifPresent(this::add);
      }
      add(CombinationLayer.of(spec, layer, stream));
    }
  }

  /** How many devices hold what lies before the next cut that is at or below {@code layer}. */
  private int devicesUpTo(int layer) {
    return spec.combiners(
        1 + spec.partition().stream().filter(cut -> cut <= layer).reduce(0, Math::max));
  }

  private void cut(int receivers) {
    Cut cut = new Cut(stream, receivers);
    add(new LinkSender(cut));
    endDevice(Optional.of(cut));
    add(new LinkReceiver(cut));
  }

  private void endDevice(Optional<Cut> output) {
    devices.add(new Device(stream.devices(), List.copyOf(blocks), input, output));
    blocks.clear();
    input = output;
  }

  private <B extends Block> B add(B block) {
    blocks.add(block);
    stream = block.out();
    return block;
  }
}
