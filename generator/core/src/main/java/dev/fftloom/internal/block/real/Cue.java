package dev.fftloom.internal.block.real;

import dev.fftloom.internal.block.reorder.Reorder;
import dev.fftloom.internal.block.reorder.ReorderMemory;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.parts.Pacer;
import dev.fftloom.internal.stream.DataStream;
import dev.fftloom.internal.stream.TopModule;
import dev.fftloom.internal.stream.Wires;
import java.util.List;
import java.util.stream.Stream;

/**
 * How post-processing learns that its reorder memories are being read. It must know {@code lead}
 * cycles before their words come, so that it can fetch each twiddle in time.
 */
sealed interface Cue {
  static Cue of(DataStream in, int lead) {
    return in.sizes().seamless() ? new FromReading(in, lead) : new FromWriting(in, lead);
  }

  /** The least {@link Reorder#turnaround} that leaves time for the lead. */
  int leastTurnaround();

  /** The cycles that a memory's words wait behind it. */
  int wordDelay(Reorder memory);

  /** The wires into post-processing, from those that are {@code written} and {@code read}. */
  Wires due(TopModule top, Reorder memory, Wires written, Wires read);

  /** Names the memories' valid bits that {@link #due} leaves unread. */
  void ignore(TopModule top, Wires written, Wires rising, Wires falling);

  /** What {@code in_valid} means, as the rest of a sentence. */
  String meaning();

  /** Declares {@code read} and {@code read_beat}. */
  void add(ModuleBuilder module);

  /** A frame is read as soon as it is written, so counting the writes costs no delay of data. */
  record FromWriting(DataStream in, int lead) implements Cue {
    @Override
    public int leastTurnaround() {
      return lead + 1 - in.lead();
    }

    @Override
    public int wordDelay(Reorder memory) {
      return 0;
    }

    @Override
    public Wires due(TopModule top, Reorder memory, Wires written, Wires read) {
      return written
          .leading(top, in.delayed(memory.turnaround()), 1 + lead, "paired_bins")
          .withData(read.data());
    }

    @Override
    public void ignore(TopModule top, Wires written, Wires rising, Wires falling) {
      top.module()
          .unread(
              top.name("valid"),
              Stream.of(rising.valid(), falling.valid())
                  .filter(valid -> !valid.equals(written.valid()))
                  .toList(),
              "post-processing needs to know sooner");
    }

    @Override
    public String meaning() {
      return "marks the beats that go into the reorder memories. Their first words come "
          + (lead + 1)
          + " cycles after the last of a frame";
    }

    @Override
    public void add(ModuleBuilder module) {
      module.wire("write", Type.BIT, "in_valid");
      in.beatCounter().last(module, "write_beat", "write");
      Pacer.paced(module, "read", in.pace(), module.register("reading", Type.BIT));
      in.countBeats(module, "read_beat", "read");
      module.resettable(new ReorderMemory.ReadingView());
    }
  }

  /** Where sizes mix, a frame may wait in the memories, so only they know when it is read. */
  record FromReading(DataStream in, int lead) implements Cue {
    @Override
    public int leastTurnaround() {
      return 0;
    }

    @Override
    public int wordDelay(Reorder memory) {
      return Math.max(0, lead - memory.out().lead());
    }

    @Override
    public Wires due(TopModule top, Reorder memory, Wires written, Wires read) {
      return read.leading(top, memory.out(), lead, "paired_bins");
    }

    @Override
    public void ignore(TopModule top, Wires written, Wires rising, Wires falling) {
      top.module()
          .unread(
              top.name("valid"),
              List.of(falling.valid(), falling.size().orElseThrow().track().net()),
              "both memories are read together");
    }

    @Override
    public String meaning() {
      return "marks the beats that leave the reorder memories. Their words come "
          + lead
          + " cycles later";
    }

    @Override
    public void add(ModuleBuilder module) {
      in.countBeats(module, "read_beat", module.wire("read", Type.BIT, "in_valid"));
    }
  }
}
