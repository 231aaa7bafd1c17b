package dev.fftloom.internal.rtl;

/**
 * A port of a module.
 *
 * @param width its bits, or 0 for a scalar
 */
public record Port(String name, boolean input, int width) {
  static Port in(String name, int width) {
    return new Port(name, true, width);
  }

  static Port out(String name, int width) {
    return new Port(name, false, width);
  }

  public int bits() {
    return Math.max(1, width);
  }

  public String direction() {
    return input ? "input" : "output";
  }

  /** The port as a {@code wire} or a {@code reg} in a module's header. */
  public String declaration(String type) {
    return (input ? "input  " : "output ") + type + " " + declarator();
  }

  /** The range and the name, as in a declaration. */
  public String declarator() {
    return width == 0 ? name : Verilog.range(width) + " " + name;
  }
}
