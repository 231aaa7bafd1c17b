package dev.fftloom.internal.rtl;

import dev.fftloom.internal.design.Design;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.spec.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A core's Verilog.
 *
 * @param modules each module's file text by its name, in an order in which they can be read
 * @param chips the kinds of device of a partitioned core; empty for an uncut one
 */
public record Rtl(Map<String, String> modules, List<Chip> chips) {
  /**
   * One kind of device.
   *
   * @param inputs its input links; 0 if it has the core's input port
   * @param outputs its output links; 0 if it has the core's output port
   * @param link each of its output links
   * @param modules all that it needs to be built alone
   */
  public record Chip(
      String top,
      String role,
      int count,
      int inputs,
      int outputs,
      Optional<Link> link,
      List<String> modules) {}

  public static Rtl of(Design design) {
    Spec spec = design.spec();
    Library library = new Library(spec);
    String purpose =
        describe(spec)
            + ".\nLatency: "
            + design.latency()
            + " cycles. A frame every "
            + Words.count(design.interval(), "cycle")
            + ". datasheet.md in the core's folder describes the ports.";
    SystemRtl system = new SystemRtl(library, design);
    String top =
        design.partitioned()
            ? system.define(purpose)
            : new DeviceRtl(library, design, design.devices().get(0)).define("", purpose);
    Map<String, String> modules = new LinkedHashMap<>();
    library.closure(top).forEach(module -> modules.put(module, library.text(module)));
    return new Rtl(modules, system.chips());
  }

  /** The core in one line. */
  public static String describe(Spec spec) {
    return spec.size()
        + "-point "
        + Words.of(spec.arch())
        + " FFT, radix "
        + spec.radix()
        + ", "
        + Words.count(spec.processors(), "processor")
        + (spec.split().isEmpty() ? "" : " (split " + Words.list(spec.split()) + ")")
        + ", "
        + Words.count(spec.samplesPerClock(), "sample")
        + " per clock";
  }

  /** A module's file, relative to the core's folder. */
  public static String path(String module) {
    return "rtl/" + module + ".v";
  }
}
