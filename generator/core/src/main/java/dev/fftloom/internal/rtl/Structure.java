package dev.fftloom.internal.rtl;

import dev.fftloom.internal.text.View;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Builds a module that only wires other modules together. */
final class Structure {
  private final Scope scope;
  private final String clock;
  private final List<Port> ports = new ArrayList<>();
  private final Set<String> gathered = new HashSet<>();
  private final List<View> items = new ArrayList<>();

  /**
   * A module whose clock is {@code clk}, with {@code rst} if {@code reset}, and {@code en} if it
   * stalls.
   */
  Structure(Scope scope, boolean reset) {
    this(scope, "clk");
    input("clk", 0);
    if (reset) {
      input("rst", 0);
    }
    if (scope.getStalls()) {
      input("en", 0);
    }
  }

  /** A module with no ports yet. */
  Structure(Scope scope, String clock) {
    this.scope = scope;
    this.clock = clock;
  }

  Scope scope() {
    return scope;
  }

  void port(Port port) {
    ports.add(port);
  }

  void input(String name, int width) {
    port(Port.in(name, width));
  }

  void output(String name, int width) {
    port(Port.out(name, width));
  }

  /** Starts a paragraph. */
  void comment(String text) {
    items.add(View.of("kind", "comment").with("text", text));
  }

  String wire(String name, int width) {
    items.add(
        View.of("kind", "wire")
            .with("declarator", Port.in(name, width).declarator())
            .with("value", ""));
    return name;
  }

  String wire(String name, int width, String value) {
    items.add(
        View.of("kind", "wire")
            .with("declarator", Port.in(name, width).declarator())
            .with("value", value));
    return name;
  }

  void assign(String target, String value) {
    items.add(View.of("kind", "assign").with("target", target).with("value", value));
  }

  /**
   * Drives an output bus from many words. One procedural block simulates far faster than many
   * drivers.
   */
  void gather(String output, List<String> lowFirst) {
    gathered.add(output);
    items.add(
        View.of("kind", "gather").with("target", output).with("value", Verilog.concat(lowFirst)));
  }

  /** Declares the registered reset {@code rst} of a top module. */
  void reset() {
    items.add(View.of("kind", "reset"));
  }

  /** Starts an instance that has a clock, and an enable if this scope stalls. */
  Instance clocked(String module, String name) {
    return enabled(instance(module, name).to("clk", clock));
  }

  /** As {@link #clocked}, with a reset too. */
  Instance controlled(String module, String name) {
    return enabled(instance(module, name).to("clk", clock).to("rst", "rst"));
  }

  private Instance enabled(Instance instance) {
    return scope.getStalls() ? instance.to("en", "en") : instance;
  }

  Instance instance(String module, String name) {
    return add(new Instance(module, name));
  }

  Instance add(Instance instance) {
    items.add(View.of("kind", "instance").with("instance", instance));
    return instance;
  }

  /** A signal that is {@code source}, {@code cycles} later. */
  String delay(String name, int width, int cycles, String source) {
    if (cycles == 0) {
      return source;
    }
    wire(name, width);
    clocked(scope.delay(cycles), name + "_delay")
        .parameter("WIDTH", width)
        .parameter("CYCLES", cycles)
        .to("in", source)
        .to("out", name);
    return name;
  }

  /** As {@link #delay}, for a valid bit, which a reset clears. */
  String validDelay(String name, int cycles, String source) {
    if (cycles == 0) {
      return source;
    }
    wire(name, 0);
    controlled(scope.use("valid_delay"), name + "_delay")
        .parameter("CYCLES", cycles)
        .to("in", source)
        .to("out", name);
    return name;
  }

  String define(String kind, String purpose) {
    List<View> declarations =
        ports.stream()
            .map(
                port ->
                    View.of("port", port)
                        .with("type", gathered.contains(port.name()) ? "reg " : "wire"))
            .toList();
    return scope.define(
        kind,
        "structure",
        View.of("purpose", purpose).with("ports", declarations).with("items", items));
  }
}
