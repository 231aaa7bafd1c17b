package dev.fftloom.internal.results;

import dev.fftloom.internal.core.Design;
import dev.fftloom.internal.core.Emitted;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;

/** Writes the model's frames to a stream, which it leaves open. */
public interface ResultWriter extends Closeable {
  /** A writer of the format that the file's name suggests. */
  static ResultWriter of(Path file, OutputStream out, Design design) throws IOException {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".npy")
        ? new NpyWriter(out, design)
        : new CsvWriter(out, design);
  }

  /** Writes a frame of the same shape as all the others. */
  void write(Emitted emitted) throws IOException;

  /** Completes the file, after the last frame. */
  void finish() throws IOException;

  /** Frees what it holds, whether or not the file was completed. */
  @Override
  default void close() throws IOException {}
}
