package dev.fftloom.cli;

import dev.fftloom.internal.spec.Framing;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.stream.Shape;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The size and the prefix of every frame in a sample file. */
final class FrameFlags {
  @Option(
      names = "--size",
      paramLabel = "N",
      description =
          "The size of every frame in the file, which must be one that the core has. Default: its"
              + " largest.")
  private @Nullable Integer size;

  @Option(
      names = "--prefix",
      paramLabel = "SAMPLES",
      description =
          "The cyclic prefix of every frame: in the file if the core removes it, and in the output"
              + " if it inserts it. Default: 0.")
  private @Nullable Integer prefix;

  /**
   * The frames' shape, which the core must be able to take. {@code notes} is told what was assumed.
   */
  Shape shape(Spec spec, boolean inverse, Consumer<String> notes) {
    Shape shape =
        new Shape(size == null ? spec.size() : size, prefix == null ? 0 : prefix, inverse)
            .checked(spec);
    if (size == null && spec.sizes().size() > 1) {
      notes.accept(
          "note: every frame has the largest size, " + spec.size() + "; --size chooses another");
    }
    if (prefix == null && spec.job().framing().prefix() != Framing.Prefix.NONE) {
      notes.accept("note: no frame has a prefix; --prefix gives them one");
    }
    return shape;
  }
}
