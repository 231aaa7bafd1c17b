package dev.fftloom.internal.testbench;

import dev.fftloom.internal.folder.Manifest;
import dev.fftloom.internal.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a simulation found.
 *
 * @param failure why the core failed, if it did
 * @param noise the half-scale white noise frames
 * @param signals the other built-in frames
 * @param recording the user's frames
 */
public record Verification(
    Manifest core,
    Simulator simulator,
    Optional<String> failure,
    Accuracy noise,
    Accuracy signals,
    Accuracy recording) {
  public boolean passed() {
    return failure.isEmpty();
  }

  /** Lines for a user: the verdict, then the figures. */
  public List<String> summary() {
    String subject = core.top() + " on " + Words.of(simulator) + ": ";
    if (failure.isPresent()) {
      return List.of("FAIL " + subject + failure.get());
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                "PASS "
                    + subject
                    + (noise.frames() + signals.frames() + recording.frames())
                    + " frames match the model bit for bit; gaps, stalls and a reset change"
                    + " nothing",
                "  latency "
                    + core.latency()
                    + " and interval "
                    + core.interval()
                    + " cycles, as core.json says",
                "  white noise:  " + noise.describe(),
                "  test signals: " + signals.describe()));
    if (recording.frames() > 0) {
      lines.add("  your input:   " + recording.describe());
    }
    return lines;
  }
}
