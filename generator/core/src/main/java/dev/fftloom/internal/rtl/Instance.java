package dev.fftloom.internal.rtl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An instance of a module, with its parameters and connections. */
public final class Instance {
  private final String module;
  private final String name;
  private final List<String> parameters = new ArrayList<>();
  private final List<String> connections = new ArrayList<>();

  Instance(String module, String name) {
    this.module = module;
    this.name = name;
  }

  /** An instance that has a clock, and an enable if its scope stalls. */
  static Instance clocked(Scope scope, String module, String name) {
    Instance instance = new Instance(module, name).same("clk");
    return scope.getStalls() ? instance.same("en") : instance;
  }

  Instance parameter(String parameter, Object value) {
    parameters.add("." + parameter + "(" + value + ")");
    return this;
  }

  Instance to(String port, String signal) {
    connections.add("." + port + "(" + signal + ")");
    return this;
  }

  /** Connects each port to the signal of the same name. */
  Instance same(String... ports) {
    Arrays.stream(ports).forEach(port -> to(port, port));
    return this;
  }

  /** Connects {@code port_re} and {@code port_im} to {@code signal_re} and {@code signal_im}. */
  Instance pair(String port, String signal) {
    return to(port + "_re", signal + "_re").to(port + "_im", signal + "_im");
  }

  /** Connects {@code port_re} and {@code port_im} to a lane of a bus. */
  Instance lane(String port, String bus, int lane, int width) {
    return to(port + "_re", Verilog.word(bus, 2 * lane, width))
        .to(port + "_im", Verilog.word(bus, 2 * lane + 1, width));
  }

  /** The module, its parameters and the instance's name. */
  public String getHead() {
    return module
        + (parameters.isEmpty() ? "" : " #(" + String.join(", ", parameters) + ")")
        + " "
        + name;
  }

  public List<String> getConnections() {
    return List.copyOf(connections);
  }
}
