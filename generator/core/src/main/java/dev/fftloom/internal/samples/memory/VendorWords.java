package dev.fftloom.internal.samples.memory;

import dev.fftloom.internal.samples.Request;
import dev.fftloom.internal.samples.text.LineSource;
import dev.fftloom.internal.samples.text.WordReader;
import java.util.Optional;
import java.util.OptionalInt;

/** The words of a vendor's memory file: each one part, or a whole beat if it has a beat's width. */
final class VendorWords {
  private final LineSource source;
  private final WordReader reader;
  private final OptionalInt beat;

  /** {@code bits} is the words' width, if the file states or shows it. */
  VendorWords(LineSource source, Request request, int base, OptionalInt bits) {
    this.source = source;
    this.reader = new WordReader(source, base, bits);
    int all = bits.orElse(0);
    Optional<Integer> width = request.flags().wordWidth();
    boolean packed =
        width.map(w -> all >= 2 * w && all % (2 * w) == 0).orElse(reader.fitsTheCore(all));
    this.beat = packed ? bits : OptionalInt.empty();
    if (packed && width.isEmpty()) {
      source.warn(
          "each "
              + all
              + "-bit word was read as a beat with re lowest; --swap-iq has im lowest, and"
              + " --word-width gives the bits in each part");
    }
  }

  void add(String text) {
    if (beat.isPresent()) {
      reader.addBeat(reader.word(text), beat.getAsInt());
    } else {
      source.add(reader.part(text));
    }
  }

  void finish() {
    reader.finishParts();
  }

  String describe() {
    return beat.isPresent() ? " words, each a beat" : " words, one value in each";
  }
}
