package dev.fftloom.internal.testbench.regress;

import java.util.Optional;

/**
 * The result of one core on one simulator.
 *
 * @param suite the simulator
 * @param output the figures
 */
public record TestCase(
    String suite, String name, double seconds, Optional<String> failure, String output) {
  public boolean passed() {
    return failure.isEmpty();
  }
}
