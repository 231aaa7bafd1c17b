package dev.fftloom.internal.samples.text;

import dev.fftloom.internal.block.ports.AxiStream;
import dev.fftloom.internal.datapath.Arithmetic;
import dev.fftloom.internal.spec.Factors;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.spec.Words;
import dev.fftloom.internal.stream.Singles;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads words of bits, in any base, as two's complement parts or as whole beats of them. */
public final class WordReader {
  /** A word that names its own base, as C, Verilog or an assembler does. */
  private static final Pattern MARKED =
      Pattern.compile("(?i)0([xb])([\\da-f_]+)|(\\d{0,4})'s?([hbd])([\\da-f_]+)|(\\d[\\da-f]*)h");

  private final LineSource source;
  private final Spec spec;
  private final Optional<Integer> given;
  private final int base;
  private final OptionalInt declared;

  /** The most bits that a word was written with, and whether the top one of those was ever set. */
  private int written;

  private boolean topSet;

  /** The width that the last word gave itself, or 0, and whether it was decimal. */
  private int ownWidth;

  private boolean decimal;

  /** {@code declared} is the words' width, if the file states it. */
  public WordReader(LineSource source, int base, OptionalInt declared) {
    this.source = source;
    this.spec = source.request.spec();
    this.given = source.request.flags().wordWidth();
    this.base = base;
    this.declared = declared;
  }

  static boolean namesItsBase(String text) {
    return MARKED.matcher(text).matches();
  }

  /** Whether text is a word in this base, or one that names its own. */
  public static boolean isWord(String text, int base) {
    return hasDigitsOf(text, base) || namesItsBase(text);
  }

  private static boolean hasDigitsOf(String text, int base) {
    int first = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    for (int i = first; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c > 'z' || Character.digit(c, base) < 0) && (c != '_' || i == first)) {
        return false;
      }
    }
    return text.length() > first;
  }

  public static String nameOf(int base) {
    return base == 2 ? "binary" : base == 8 ? "octal" : base == 10 ? "decimal" : "hex";
  }

  /** A word's value, which is negative only if it is written so. */
  public BigInteger word(String text) {
    String digits = text;
    int radix = base;
    ownWidth = 0;
    Matcher marked = hasDigitsOf(text, base) ? null : MARKED.matcher(text);
    if (marked != null && marked.matches()) {
      String mark =
          marked.group(1) != null
              ? marked.group(1)
              : marked.group(4) != null ? marked.group(4) : "h";
      radix = mark.equalsIgnoreCase("b") ? 2 : mark.equalsIgnoreCase("d") ? 10 : 16;
      digits = marked.group(marked.group(1) != null ? 2 : marked.group(4) != null ? 5 : 6);
      ownWidth =
          marked.group(3) == null || marked.group(3).isEmpty()
              ? 0
              : Integer.parseInt(marked.group(3));
    } else if (base == 16 && text.matches("(?i)[\\da-f]+h")) {
      digits = text.substring(0, text.length() - 1);
    }
    if (!hasDigitsOf(digits, radix)) {
      throw source.fault(Words.quote(text) + " is not a " + nameOf(radix) + " word of known bits");
    }
    digits = digits.replace("_", "");
    BigInteger value =
        digits.length() < 16
            ? BigInteger.valueOf(Long.parseLong(digits, radix))
            : new BigInteger(digits, radix);
    decimal = radix == 10;
    if (!decimal && value.signum() >= 0) {
      int bits = digits.length() * Factors.ceilLog2(radix);
      topSet = (topSet && bits <= written) || (bits >= written && value.bitLength() == bits);
      written = Math.max(written, bits);
    }
    return value;
  }

  /** The most bits that any word so far was written with, leading zeros included. */
  public int writtenBits() {
    return written;
  }

  /** A word as one part: two's complement, or a single for a core of those. */
  public double part(String text) {
    return part(word(text), text);
  }

  /** Unless the user gives a width, a core of singles takes each word of 32 bits as one. */
  private double number(long part, int width) {
    return spec.floats() && given.isEmpty() && width == Singles.BITS && !decimal
        ? Singles.value(part)
        : (double) part;
  }

  public double part(BigInteger value, String text) {
    int width = given.orElse(ownWidth > 0 ? ownWidth : declared.orElse(spec.inputWidth()));
    if (given.isEmpty() && ownWidth == 0 && declared.isEmpty()) {
      source.followTheCore();
    }
    long part = Arithmetic.signExtend(value.longValue(), Math.min(Long.SIZE, width));
    // Above its own bits a word may repeat its sign, up to the width that it is written with.
    boolean extended =
        part < 0
            && value.equals(
                BigInteger.valueOf(part)
                    .mod(BigInteger.ONE.shiftLeft(Math.max(written, declared.orElse(0)))));
    if (value.bitLength() > Math.min(Long.SIZE - 1, width - (value.signum() < 0 ? 1 : 0))
        && !extended) {
      throw source.fault(
          Words.quote(text)
              + " is wider than "
              + width
              + " bits; give its width with --word-width, or use --format hex if each word is a"
              + " whole beat");
    }
    if (decimal && part < 0 && value.signum() > 0 && given.isEmpty()) {
      source.warn(
          "unsigned numbers of "
              + (1L << (width - 1))
              + " and more were read as two's complement; --word-width "
              + width
              + " confirms that, and --word-width "
              + (width + 1)
              + " takes them as they are");
    }
    return number(part, width);
  }

  /** Warns if the parts look narrower than they were taken to be, once all have been read. */
  public void finishParts() {
    if (given.isEmpty()
        && declared.isEmpty()
        && ownWidth == 0
        && topSet
        && written < spec.inputWidth()) {
      source.warn(
          "its words have "
              + written
              + " bits, but were read as "
              + spec.inputWidth()
              + "-bit ones, so that none is negative; say which with --word-width");
    }
  }

  /** Adds the samples of a word of {@code bits} whose parts lie as in {@code tdata}, re lowest. */
  public void addBeat(BigInteger value, int bits) {
    int step = given.orElse(AxiStream.wholeBytes(spec.inputWidth()));
    int parts = bits / step;
    boolean single = parts == 1 || spec.job().real();
    if (bits % step != 0 || (!single && parts % 2 != 0)) {
      throw source.fault(
          "a word of "
              + bits
              + " bits does not hold whole samples with parts of "
              + step
              + "; give the bits in each part with --word-width");
    }
    if (value.bitLength() > bits) {
      throw source.fault("a word is wider than a beat's " + bits + " bits");
    }
    if (given.isEmpty()) {
      source.followTheCore();
    }
    for (int part = 0; part < parts; part += single ? 1 : 2) {
      if (single) {
        source.add(slice(value, part, step));
      } else {
        source.add(slice(value, part, step), slice(value, part + 1, step));
      }
    }
  }

  private double slice(BigInteger value, int part, int step) {
    int width = given.orElse(spec.inputWidth());
    long padded = Arithmetic.signExtend(value.shiftRight(part * step).longValue(), step);
    long kept = Arithmetic.signExtend(padded, width);
    if (padded != kept && padded >> width != 0) {
      source.warn(
          "bits above the core's "
              + width
              + " are in use, and were ignored as the core would ignore them; --word-width "
              + step
              + " reads them");
    }
    return number(kept, width);
  }

  /** The bits of {@code s_axis_tdata}. */
  public int beatBits() {
    return spec.samplesPerClock() * sampleBits();
  }

  private int sampleBits() {
    return (spec.job().real() ? 1 : 2) * AxiStream.wholeBytes(spec.inputWidth());
  }

  /** Whether a word of this width is plainly one sample or one beat for the core. */
  public boolean fitsTheCore(int bits) {
    return bits == beatBits() || bits == sampleBits();
  }
}
