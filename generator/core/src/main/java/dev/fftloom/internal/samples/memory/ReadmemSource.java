package dev.fftloom.internal.samples.memory;

import dev.fftloom.internal.block.ports.AxiStream;
import dev.fftloom.internal.samples.Request;
import dev.fftloom.internal.samples.text.LineSource;
import dev.fftloom.internal.samples.text.WordReader;
import dev.fftloom.internal.spec.Factors;
import dev.fftloom.internal.spec.Words;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringTokenizer;
import java.util.regex.Pattern;

/**
 * A file for {@code $readmemh} or {@code $readmemb}. Each word is one beat of {@code s_axis_tdata}
 * or, with a word width or in decimal, one part. Then a line of two words is re and im.
 */
public final class ReadmemSource extends LineSource {
  private static final Pattern COMMENT = Pattern.compile("/\\*.*?\\*/|//.*|(/\\*).*");

  private final int base;
  private final WordReader reader;
  private final boolean parts;
  private final int digits;
  private long words;
  private long fullWords;
  private boolean inComment;
  private boolean onlyBits = true;
  private boolean anyOne;

  /** Whether lines are pairs, once the first line has shown it. */
  private Optional<Boolean> pairs = Optional.empty();

  /** A last word that was shorter than all before it. */
  private String shortened = "";

  public ReadmemSource(Request request, int base) throws IOException {
    this(request, base, request.flags().wordWidth().isPresent() || base == 10);
  }

  ReadmemSource(Request request, int base, boolean parts) throws IOException {
    super(request);
    this.base = base;
    this.reader = new WordReader(this, base, OptionalInt.empty());
    this.parts = parts;
    this.digits = reader.beatBits() / Factors.ceilLog2(base);
  }

  @Override
  protected boolean readMore() throws IOException {
    String line = file.next();
    if (line == null) {
      finish();
      return false;
    }
    List<String> values = new ArrayList<>();
    for (StringTokenizer tokens = new StringTokenizer(uncommented(line));
        tokens.hasMoreTokens(); ) {
      String token = tokens.nextToken();
      if (token.startsWith("@")) {
        requireAddress(token, words + values.size());
      } else {
        values.add(token);
      }
    }
    if (parts && !values.isEmpty()) {
      addParts(values);
    } else {
      values.forEach(this::addBeat);
    }
    return true;
  }

  private String uncommented(String line) {
    if (!inComment && line.indexOf('/') < 0) {
      return line;
    }
    String code = COMMENT.matcher((inComment ? "/*" : "") + line).replaceAll(" $1");
    inComment = code.endsWith("/*");
    return code.replace("/*", "");
  }

  private void requireAddress(String token, long next) {
    if (!token.matches("@\\p{XDigit}[\\p{XDigit}_]*")
        || !new BigInteger(token.replaceAll("[@_]", ""), 16).equals(BigInteger.valueOf(next))) {
      throw fault(
          "address "
              + Words.quote(token)
              + " leaves a gap or goes back; the next word is @"
              + Long.toHexString(next));
    }
  }

  private void addParts(List<String> values) {
    words += values.size();
    pairs = Optional.of(pairs.orElse(values.size() == 2 && !request.flags().interleaved()));
    if (!pairs.get()) {
      values.forEach(value -> add(reader.part(value)));
    } else if (values.size() == 2) {
      add(reader.part(values.get(0)), reader.part(values.get(1)));
    } else {
      throw fault(
          "this line has " + Words.count(values.size(), "word") + " where the first has re and im");
    }
  }

  private void addBeat(String token) {
    if (token.startsWith("-")) {
      throw fault(
          Words.quote(token)
              + " has a sign, which no "
              + WordReader.nameOf(base)
              + " word has; if the numbers are decimal, give --base 10");
    }
    BigInteger value = reader.word(token);
    String plain = token.replace("_", "");
    onlyBits = onlyBits && plain.chars().allMatch(c -> c == '0' || c == '1');
    anyOne |= value.signum() > 0;
    String cure =
        onlyBits && base != 2
            ? "if the words are binary, give --base 2; if each is one part, --word-width"
            : "if each word is one part, give --word-width";
    if (value.bitLength() > reader.beatBits()) {
      throw fault(
          Words.quote(token)
              + " is wider than s_axis_tdata's "
              + reader.beatBits()
              + " bits; "
              + cure);
    }
    // Leading zeros may be left out. But a word that has them shows the width that it was written
    // for.
    if (plain.length() > 1 && plain.length() < digits && plain.startsWith("0")) {
      throw fault(tooShort(token) + "; " + cure);
    }
    shortened = words > 1 && fullWords == words && plain.length() < digits ? token : "";
    fullWords += plain.length() == digits ? 1 : 0;
    words++;
    reader.addBeat(value, reader.beatBits());
  }

  private String tooShort(String token) {
    return Words.quote(token)
        + " has "
        + token.replace("_", "").length()
        + " digits, but a beat of "
        + Words.count(request.spec().samplesPerClock(), "sample")
        + " has "
        + digits
        + ", so the file is cut, or packed for another core";
  }

  private void finish() {
    if (inComment || !shortened.isEmpty()) {
      throw fault(inComment ? "the file is cut inside a comment" : tooShort(shortened));
    }
    if (parts) {
      reader.finishParts();
    } else if (anyOne && onlyBits && request.flags().base().isEmpty() && base != 2) {
      warn(
          "its words have no digit but 0 and 1, and were read as hex; say which with --base 2 or"
              + " --base 16");
    } else if (anyOne
        && reader.writtenBits()
            <= reader.beatBits() - AxiStream.wholeBytes(request.spec().inputWidth())) {
      warn(
          "each word was read as a whole "
              + WordReader.nameOf(base)
              + " beat of "
              + reader.beatBits()
              + " bits, but none has more than "
              + reader.writtenBits()
              + "; if each is one part, give --word-width, or --base 10 for decimals");
    }
  }

  @Override
  public String describe() {
    return WordReader.nameOf(base)
        + " words"
        + (!parts
            ? " in the core's packing"
            : pairs.orElse(false) ? ", re and im on each line" : ", one value in each");
  }

  @Override
  public Numbers numbers() {
    return Numbers.INTEGERS;
  }
}
