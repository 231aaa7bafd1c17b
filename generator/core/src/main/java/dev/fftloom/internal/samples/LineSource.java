package dev.fftloom.internal.samples;

import dev.fftloom.FftloomException;
import dev.fftloom.internal.io.TextFile;
import java.io.IOException;
import java.nio.file.Path;

/** A source that reads a text file, so that its places are lines. */
abstract class LineSource extends Source {
  final TextFile file;
  private final Path path;

  LineSource(Path path) throws IOException {
    this.path = path;
    this.file = new TextFile(path);
  }

  /** A refusal of the current line. */
  final FftloomException fault(String reason) {
    return fault(file.lineNumber(), reason);
  }

  final FftloomException fault(long line, String reason) {
    return new FftloomException(path + " line " + line + ": " + reason);
  }

  @Override
  final String place() {
    return "line " + file.lineNumber();
  }

  @Override
  public final void close() throws IOException {
    file.close();
  }
}
