package dev.fftloom.internal.samples;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** The kinds of sample file. */
public enum SampleFormat {
  TEXT(""),
  CS16("cs16|sc16|ci16"),
  CS8("cs8|sc8|ci8"),
  CU8("cu8"),
  CF32("cf32|fc32|cfile"),
  SIGMF("sigmf|sigmf-meta|sigmf-data"),
  WAV("wav|wave"),
  HEX("hex|mem|memh");

  private final String extensions;

  SampleFormat(String extensions) {
    this.extensions = extensions;
  }

  /** The format that a file's name suggests. */
  static SampleFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    String extension = name.substring(name.lastIndexOf('.') + 1);
    return Arrays.stream(values())
        .filter(format -> extension.matches(format.extensions))
        .findFirst()
        .orElse(TEXT);
  }
}
