package dev.fftloom.internal.rtl;

import dev.fftloom.internal.design.Design;
import dev.fftloom.internal.spec.Factors;
import dev.fftloom.internal.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The core's AXI4-Stream ports, and how samples and flags are packed in them.
 *
 * @param inputUser the fields of {@code s_axis_tuser}, from the low end
 * @param outputUser the fields of {@code m_axis_tuser}, from the low end
 */
public record CorePorts(Spec spec, List<Field> inputUser, List<Field> outputUser) {
  /** A field of a {@code tuser} port. */
  public record Field(String name, int lsb, int width) {}

  public static CorePorts of(Design design) {
    Spec spec = design.spec();
    List<Field> output = new ArrayList<>(List.of(new Field("overflow", 0, 1)));
    if (spec.order() == Spec.Order.NATIVE) {
      output.add(new Field("bin", 1, Factors.counterBits(spec.beatsPerFrame())));
    }
    design
        .backend()
        .scaler()
        .ifPresent(scaler -> output.add(new Field("exponent", 1, scaler.exponentBits())));
    return new CorePorts(
        spec,
        spec.direction() == Spec.Direction.RUNTIME
            ? List.of(new Field("inverse", 0, 1))
            : List.of(),
        output);
  }

  /** A width rounded up to whole bytes. */
  public static int padded(int bits) {
    return (bits + 7) / 8 * 8;
  }

  public int inputBits() {
    return 2 * spec.samplesPerClock() * padded(spec.inputWidth());
  }

  public int outputBits() {
    return 2 * spec.samplesPerClock() * padded(spec.outputWidth());
  }

  public int outputUserBits() {
    return outputUser.stream().mapToInt(Field::width).sum();
  }

  public boolean runtime() {
    return !inputUser.isEmpty();
  }

  public boolean backpressure() {
    return spec.flow() == Spec.Flow.BACKPRESSURE;
  }

  static List<Port> clock() {
    return List.of(Port.in("aclk", 0), Port.in("aresetn", 0));
  }

  List<Port> slave() {
    return stream("s", true, inputBits(), runtime() ? 1 : 0, true);
  }

  List<Port> master() {
    return stream("m", false, outputBits(), outputUserBits(), backpressure());
  }

  static List<Port> events() {
    return List.of(Port.out("event_tlast_missing", 0), Port.out("event_tlast_unexpected", 0));
  }

  /** The ports of one stream, named {@code <side>_axis_*}. */
  static List<Port> stream(String side, boolean input, int dataBits, int userBits, boolean ready) {
    String stem = side + "_axis_t";
    List<Port> ports = new ArrayList<>(List.of(new Port(stem + "valid", input, 0)));
    if (ready) {
      ports.add(new Port(stem + "ready", !input, 0));
    }
    ports.addAll(
        List.of(new Port(stem + "data", input, dataBits), new Port(stem + "last", input, 0)));
    if (userBits > 0) {
      ports.add(new Port(stem + "user", input, userBits));
    }
    return ports;
  }

  /** Every port of the top module. */
  public List<Port> all() {
    return Stream.of(clock(), slave(), master(), events()).flatMap(List::stream).toList();
  }
}
