package dev.fftloom.internal.core;

import dev.fftloom.internal.block.link.Cut;
import dev.fftloom.internal.netlist.Definition;
import dev.fftloom.internal.netlist.Domain;
import dev.fftloom.internal.netlist.Library;
import dev.fftloom.internal.stream.Block;
import dev.fftloom.internal.stream.TopModule;
import dev.fftloom.internal.stream.Wires;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One kind of device. An uncut core has just one.
 *
 * @param count how many of it the system has
 * @param input the links that it reads, unless it has the core's input port
 * @param output the links that it drives, unless it has the core's output port
 */
public record Device(int count, List<Block> blocks, Optional<Cut> input, Optional<Cut> output) {
  /** What it holds, as "4 processors and layer 2". */
  public String role() {
    return blocks.stream()
        .flatMap(block -> block.role().stream())
        .collect(Collectors.joining(" and "));
  }

  public int inputLinks() {
    return input.map(Cut::linksOfReceiver).orElse(0);
  }

  public int outputLinks() {
    return output.map(Cut::linksOfSender).orElse(0);
  }

  /** Cycles through all its blocks. */
  int latency() {
    return blocks.stream().mapToInt(Block::latency).sum();
  }

  /** {@code latency} is as {@link TopModule} takes it. */
  Definition define(Library library, String kind, String purpose, long latency) {
    Domain domain = new Domain(library, blocks.stream().anyMatch(Block::stallsDevice));
    TopModule top = new TopModule(domain, kind, purpose, latency);
    Wires wires = Wires.PORTS;
    for (Block block : blocks) {
      wires = block.addTo(top, wires);
    }
    return top.define();
  }
}
