package dev.fftloom.internal.block.ports;

import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Selection;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Counter;
import dev.fftloom.internal.stream.DataStream;
import dev.fftloom.internal.stream.Descriptor;
import dev.fftloom.internal.stream.Sizes;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The part of the input port that follows frames whose lengths differ. */
final class FrameTracker {
  /** The frame's fields, each held to its largest value, and the counters that they end. */
  public record FrameTrackerView(
      Type user,
      Type row,
      Optional<SizeField> size,
      String lastRow,
      Optional<String> prefix,
      boolean removes,
      Optional<String> descriptor) {}

  /** The size that was asked for, which {@code clamps} if it can pass the {@code largest}. */
  public record SizeField(Type type, String asked, boolean clamps, String largest) {}

  private FrameTracker() {}

  /**
   * Declares {@code beat_last}, and drives out_valid and out_descriptor. It needs {@code taken}.
   */
  static void add(ModuleBuilder module, DataStream in, Descriptor carried, boolean removes) {
    Descriptor asked = in.descriptor();
    Sizes sizes = in.sizes();
    List<Integer> rows = in.rows();
    Type row = Type.counting(Collections.max(rows));
    Type index = sizes.indexType();

    Counter.of(in.channels().turns()).last(module, "turn", "taken");
    module.resettable(
        new FrameTrackerView(
            asked.type(),
            row,
            Optional.of(sizes)
                .filter(Sizes::chosen)
                .map(
                    all ->
                        new SizeField(
                            index,
                            asked.field(Descriptor.SIZE, "asked"),
                            rows.size() < 1 << index.width(),
                            index.literal(rows.size() - 1L))),
            Selection.constants("size", row.width(), rows.stream().map(count -> count - 1).toList())
                .toString(),
            asked.fields().named(Descriptor.PREFIX).map(field -> field.in("asked")),
            removes,
            Optional.of(carried)
                .filter(Descriptor::varies)
                .map(
                    descriptor ->
                        Verilog.concat(
                            descriptor.fields().all().stream()
                                .map(
                                    field ->
                                        field.name().equals(Descriptor.INVERSE)
                                            ? field.in("asked")
                                            : field.name())
                                .toList()))));
  }
}
