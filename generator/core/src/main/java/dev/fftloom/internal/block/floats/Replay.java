package dev.fftloom.internal.block.floats;

import dev.fftloom.internal.buffers.FrameQueue;
import dev.fftloom.internal.math.Float32;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Counter;
import dev.fftloom.internal.parts.Delay;
import dev.fftloom.internal.parts.SizeTrack;
import dev.fftloom.internal.stream.DataStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** When the memory of {@link ToFixed} is written and read, and where. */
sealed interface Replay {
  /** The flag that reads a frame out, and the descriptor that it was sent with. */
  record ReplayView(Optional<Type> descriptor) {}

  /** What is known about the frame that is being read, where frames wait for their turn. */
  record ReplayedFrameView(Type size, Optional<Type> descriptor) {}

  /**
   * The nets that drive the memory, and the frame's exponent.
   *
   * @param peakDelay the cycles from the start of the reading until {@code peak} holds
   */
  record Nets(String write, String writeAddress, String readAddress, String peak, int peakDelay) {}

  static Replay of(DataStream in, int depth) {
    return in.sizes().seamless() ? new InTurn(in, depth) : new AtOnce(in);
  }

  /** The cycles that each beat waits before it is written. */
  int writeDelay();

  /** Declares {@code reading}, and the {@code descriptor} of the frame that is being read. */
  Nets add(ModuleBuilder module, Optional<Type> descriptor);

  /** For frames that all have one size. */
  record AtOnce(DataStream in) implements Replay {
    @Override
    public int writeDelay() {
      return 0;
    }

    @Override
    public Nets add(ModuleBuilder module, Optional<Type> descriptor) {
      module.comment(
          "A frame is read out as soon as its last beat is in, and the next cannot overtake it.");
      in.beatCounter().countAndLast(module, "write_beat", "in_valid");
      in.beatCounter().countAndLast(module, "read_beat", module.register("reading", Type.BIT));
      module.resettable(new ReplayView(descriptor));
      FramePeak peak = new FramePeak(in);
      return new Nets("in_valid", "write_beat", "read_beat", peak.add(module), peak.levels());
    }
  }

  /** Where sizes mix, the memory is a FIFO, and the exponent waits in a queue of frames. */
  record InTurn(DataStream in, int depth) implements Replay {
    /** A frame's last beat is written once its exponent is in the queue. */
    @Override
    public int writeDelay() {
      return new FramePeak(in).levels() + 2;
    }

    @Override
    public Nets add(ModuleBuilder module, Optional<Type> descriptor) {
      Type size = in.sizes().indexType();
      int wait = writeDelay() - 1;
      module.comment(
          "A frame is read out once its exponent is known, and the frames before it are out.");
      in.beatCounter().last(module, "write_beat", "in_valid");
      Counter.of(depth)
          .count(module, "write_place", Delay.validWire(module, "write", writeDelay(), "in_valid"));
      List<String> fields =
          new ArrayList<>(
              List.of(
                  new FramePeak(in).add(module),
                  SizeTrack.of(module).after("whole_size", wait).net()));
      descriptor.ifPresent(
          type -> fields.add(Delay.wire(module, "whole_descriptor", type, wait, "in_descriptor")));
      Type word =
          Type.bits(Float32.EXPONENT_BITS + size.width() + descriptor.map(Type::width).orElse(0));

      module.comment("The frames that wait.");
      module.wire("reading, read_ends", Type.BIT);
      FrameQueue.add(
          module,
          word,
          depth / in.leastBeats() + 2,
          Delay.validWire(module, "whole", 1, "present && present_last"),
          Verilog.concat(fields),
          "read_ends");
      module.clocked(new ReplayedFrameView(size, descriptor));
      SizeTrack.of(module, "read_size").use();
      in.beatCounter().last(module, "read_beat", "reading");
      module.assign("read_ends", "read_beat_last");
      Counter.of(depth).count(module, "read_place", "reading");
      return new Nets("write", "write_place", "read_place", "read_peak", 0);
    }
  }
}
