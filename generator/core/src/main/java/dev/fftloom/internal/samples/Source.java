package dev.fftloom.internal.samples;

import java.io.Closeable;
import java.io.IOException;

/** Values as a file holds them, before any scaling. */
abstract class Source implements Closeable {
  /** The sample that {@link #advance} last read. */
  double re;

  double im;

  /** Reads the next sample, or returns false at the end. */
  abstract boolean advance() throws IOException;

  /** The line or offset of the last sample. */
  abstract String place();

  /** How the file is being read. */
  abstract String describe();

  /** Whether the format can hold nothing but whole numbers. */
  abstract boolean integers();
}
