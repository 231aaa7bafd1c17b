package dev.fftloom.internal.rtl;

import dev.fftloom.internal.text.View;
import java.util.List;

/**
 * An AXI4-Stream link between two devices.
 *
 * @param lanes complex words in a beat
 * @param width bits in each of re and im; the words are packed tightly, and the beat is padded to
 *     bytes
 * @param user whether the link also carries the frame's direction
 */
public record Link(int lanes, int width, boolean user) {
  int payloadBits() {
    return 2 * lanes * width;
  }

  /** The width of {@code tdata}. */
  public int dataBits() {
    return CorePorts.padded(payloadBits());
  }

  List<Port> ports(String side, boolean input) {
    return CorePorts.stream(side, input, dataBits(), user ? 1 : 0, true);
  }

  /** Connects a module's side of the link to the signals {@code <stem>_tvalid} and so on. */
  void connect(Instance instance, String side, String stem) {
    ports(side, true)
        .forEach(
            port ->
                instance.to(
                    port.name(), stem + port.name().substring(port.name().lastIndexOf('_'))));
  }

  View view() {
    return View.of("payloadBits", payloadBits())
        .with("paddingBits", dataBits() - payloadBits())
        .with("user", user)
        .with("padding", Verilog.bits("", payloadBits(), Math.max(1, dataBits() - payloadBits())));
  }
}
