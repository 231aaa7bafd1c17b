package dev.fftloom.cli;

import dev.fftloom.internal.samples.SampleFile;
import dev.fftloom.internal.samples.SampleFormat;
import dev.fftloom.internal.spec.Words;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a sample file. */
final class InputFlags {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text, cs16, cs8, cu8, cf32, sigmf, wav or hex. Default: from the file's name.")
  private @Nullable String format;

  @Option(
      names = "--input-scale",
      paramLabel = "FACTOR",
      description =
          "Multiply each value by this, and round. Default: whole numbers as they are, and"
              + " fractions within -1 to 1 as parts of full scale.")
  private @Nullable Double scale;

  SampleFile file(Path path) {
    return new SampleFile(
        path,
        Optional.ofNullable(format)
            .map(word -> Words.choice("--format", word, SampleFormat.values())),
        scale == null ? OptionalDouble.empty() : OptionalDouble.of(scale));
  }
}
