package dev.fftloom.internal.block.reorder;

import dev.fftloom.internal.buffers.FrameQueue;
import dev.fftloom.internal.family.Luts;
import dev.fftloom.internal.math.Factors;
import dev.fftloom.internal.netlist.Fields;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Delay;
import dev.fftloom.internal.parts.Setting;
import dev.fftloom.internal.parts.SizeTrack;
import dev.fftloom.internal.stream.DataStream;
import dev.fftloom.internal.stream.Descriptor;
import dev.fftloom.internal.stream.Sizes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A {@link FrameBuffer} whose frames can differ in size. Each starts in the row after the one
 * before it, and waits in a queue for its turn to be read. Two of the largest frames are room
 * enough, since no frame waits for longer than the largest takes to come in.
 */
record Ring(DataStream in) {
  /** The size of the frame whose turn is next, and that of the one that is being read. */
  static final String NEXT_SIZE = "next_size";

  static final String READ_SIZE = "read_size";

  /** The first row of the frame at one side. */
  public record RingStartView(String side, Type row, String ends, String rows) {}

  /** A field of the frame that is being read. */
  public record ReadFieldView(String name, Type type, String value) {}

  private int mostRows() {
    return Collections.max(in.rows());
  }

  /**
   * How many of the largest frames it holds. Behind another buffer, small frames come bunched, and
   * wait here for their prefixes to leave.
   */
  int frames() {
    return in.sizes().choice() == Sizes.Choice.SEAMLESS_BUFFERED
            && in.descriptor().has(Descriptor.PREFIX)
        ? 4
        : 2;
  }

  private Type row() {
    return Type.counting((long) frames() * mostRows());
  }

  double luts() {
    return 5.0 * row().width() + 2 * Luts.counter(in.beats());
  }

  /**
   * Declares the queue, which takes a frame in the cycle before its last beat is written. {@code
   * in_exponent} must be known by then.
   */
  void queue(ModuleBuilder module, int writeDelay) {
    int wait = writeDelay - 1;
    Type size = in.sizes().indexType();
    boolean inserts = in.descriptor().has(Descriptor.PREFIX);
    Fields fields = Fields.NONE.with("size", size.width());
    List<String> words =
        new ArrayList<>(List.of(SizeTrack.of(module).after("whole_size", wait).net()));
    if (inserts) {
      fields = fields.with("descriptor", in.descriptor().type().width());
      words.add(
          Delay.wire(module, "whole_descriptor", in.descriptor().type(), wait, "in_descriptor"));
    }
    Optional<Type> exponent = in.exponent().map(own -> Type.bits(own.bits()));
    if (exponent.isPresent()) {
      fields = fields.with("exponent", exponent.get().width());
      module.input("in_exponent", exponent.get());
      words.add("in_exponent");
    }
    String whole = Delay.validWire(module, "whole", wait, "in_valid && bin_last");
    FrameQueue.add(
        module,
        Type.bits(fields.bits()),
        frames() * mostRows() / in.rows().get(0) + 2,
        whole,
        Verilog.concat(words),
        "read && read_last");
    module.wire(NEXT_SIZE, size, fields.named("size").orElseThrow().in("head"));
    module.clocked(new ReadFieldView(READ_SIZE, size, NEXT_SIZE));
    module.output("out_size", size);
    module.assign("out_size", READ_SIZE);
    fields
        .named("descriptor")
        .ifPresent(field -> module.wire("written", in.descriptor().type(), field.in("head")));
    fields
        .named("exponent")
        .ifPresent(
            field -> {
              module.clocked(
                  new ReadFieldView("read_exponent", Type.bits(field.width()), field.in("head")));
              module.output("out_exponent", Type.bits(field.width()));
              module.assign("out_exponent", "read_exponent");
            });
  }

  /**
   * Declares the first row of the frame at the side {@code write} or {@code read}, whose size the
   * module must be reading.
   */
  void start(ModuleBuilder module, String side) {
    module.resettable(
        new RingStartView(
            side,
            row(),
            side + " && " + side + "_last",
            Setting.of(module, side + "_rows", row(), in.rows())));
  }

  /**
   * The address of a place in the frame at one side. Each time-multiplexed channel has a ring of
   * its own.
   */
  String address(String side, String place, Type type) {
    int bits = Factors.ceilLog2(mostRows());
    String own =
        side
            + "_start + "
            + Verilog.concat(
                List.of(Verilog.bits(place, 0, bits), Verilog.literal(row().width() - bits, 0)));
    return type.width() == bits
        ? own
        : Verilog.concat(List.of(own, Verilog.bits(place, bits, type.width() - bits)));
  }
}
