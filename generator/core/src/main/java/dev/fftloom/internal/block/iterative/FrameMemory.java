package dev.fftloom.internal.block.iterative;

import dev.fftloom.internal.netlist.Lanes;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Ram;
import java.util.List;

/** What all iterative processors have around their frame memories. */
public final class FrameMemory {
  private FrameMemory() {}

  /**
   * Adds a memory. Each bank stores {@code result<bank>} while it is computing, and otherwise
   * {@code sample}. They give {@code memory<number>_word<bank>}, and together {@code
   * memory<number>}.
   */
  public static void add(ModuleBuilder module, int memory, int banks, int depth, Type word) {
    String computing = "computing[" + memory + "]";
    String stem = "memory" + memory;
    module.comment("Frame memory " + memory + ".");
    for (String side : List.of("read", "write")) {
      List<String> addresses = Lanes.names(stem + "_" + side + "_address", banks);
      module.wire(Verilog.wrap(addresses, ", "), Type.counting(depth));
      module.assign(Verilog.concat(addresses), side + "_addresses" + memory);
    }
    for (int bank = 0; bank < banks; bank++) {
      Ram.add(module, stem + "_bank" + bank, false, word.width(), depth)
          .to("write", "writes" + memory + "[" + bank + "]")
          .to("write_address", stem + "_write_address" + bank)
          .to("write_data", computing + " ? result" + bank + " : sample")
          .to("read", module.domain().stalls() ? computing + " || " + module.enable() : "1'b1")
          .to("read_address", stem + "_read_address" + bank)
          .drives("read_data", stem + "_word" + bank, word);
    }
    module.wire(
        stem, Type.bits(banks * word.width()), Verilog.concat(Lanes.names(stem + "_word", banks)));
  }

  /** The words of the memory that the butterfly has. */
  public static String computed(int memories) {
    return memories == 1 ? "memory0" : "computing[1] ? memory1 : memory0";
  }

  /** How the memories are used, for a processor's comment. */
  public static String describe(int memories, int banks) {
    return (memories == 1
            ? "A frame is loaded, transformed in place and unloaded in one memory, which has "
            : "While the butterfly works in place on one of the two frame memories, the other is"
                + " unloaded and loaded. Each has ")
        + banks
        + " banks.";
  }

  /** Drives the output y from the stored value {@code bin}. */
  public static void give(ModuleBuilder module, FrameWord word, int width) {
    for (String part : List.of("re", "im")) {
      String value = "bin_" + part;
      module.assign("y_" + part, Verilog.resize(value, word.width(), word.finalDrop(), width));
      module.unread(
          part,
          word.finalDrop() == 0 ? List.of() : List.of(Verilog.bits(value, 0, word.finalDrop())),
          "the last pass left them zero");
    }
  }
}
