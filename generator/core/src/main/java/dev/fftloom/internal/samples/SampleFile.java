package dev.fftloom.internal.samples;

import dev.fftloom.FftloomException;
import dev.fftloom.internal.spec.Spec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A user's sample file, and how to read it.
 *
 * @param format the format, if the file's name is not to decide
 * @param scale what to multiply each value by, if the values themselves are not to decide
 */
public record SampleFile(Path path, Optional<SampleFormat> format, OptionalDouble scale) {
  public SampleFile {
    if (scale.isPresent() && (!Double.isFinite(scale.getAsDouble()) || scale.getAsDouble() <= 0)) {
      throw new FftloomException("--input-scale must be a number above 0");
    }
  }

  /** A file whose name and values decide how it is read. */
  public static SampleFile of(Path path) {
    return new SampleFile(path, Optional.empty(), OptionalDouble.empty());
  }

  SampleFormat resolvedFormat() {
    return format.orElseGet(() -> SampleFormat.of(path));
  }

  /** The files that hold the samples. */
  public List<Path> files() {
    return resolvedFormat() == SampleFormat.SIGMF ? Sigmf.files(path) : List.of(path);
  }

  /** Opens {@code file}, which is this one or a copy of it. */
  Source open(Path file, Spec spec) throws IOException {
    return switch (resolvedFormat()) {
      case TEXT -> new TextSource(file, TextLayout.of(file));
      case CS16 -> BinarySource.raw(file, Encoding.littleComplex('i', 2));
      case CS8 -> BinarySource.raw(file, Encoding.littleComplex('i', 1));
      case CU8 -> BinarySource.raw(file, Encoding.littleComplex('u', 1));
      case CF32 -> BinarySource.raw(file, Encoding.littleComplex('f', 4));
      case SIGMF -> Sigmf.open(file);
      case WAV -> Wav.open(file);
      case HEX -> new HexSource(file, spec);
    };
  }
}
