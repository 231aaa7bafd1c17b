package dev.fftloom.internal.samples.text;

import dev.fftloom.internal.samples.ReadingFlags;
import dev.fftloom.internal.samples.Source;
import dev.fftloom.internal.spec.Words;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Reads the cells of one file as numbers, and watches how they are written. */
final class NumberReader {
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final LineSource source;
  private final Map<Integer, WordReader> words = new HashMap<>();
  private final Table table;
  private final ReadingFlags flags;

  /** A value such as 1,000, which may be one or a thousand, and its line. */
  private String doubtful = "";

  private long doubtfulLine;
  private boolean sawInteger;
  private boolean sawOtherDecimal;

  /** The first value with a leading zero, and whether every value has only the digits 0 and 1. */
  private String padded = "";

  private boolean onlyBits = true;

  NumberReader(LineSource source, Table table) {
    this.source = source;
    this.table = table;
    this.flags = source.request.flags();
  }

  /** The base that the user or the file states for a column. */
  Optional<Integer> base(int column) {
    return flags.base().or(() -> table.header().map(header -> header.bases().get(column)));
  }

  OptionalInt bits(int column) {
    return column < table.names().size()
        ? ColumnNames.bits(table.names().get(column))
        : OptionalInt.empty();
  }

  /** Whether a column holds words of bits, and not numbers as people write them. */
  boolean holdsWords(int column) {
    return base(column).orElse(10) != 10
        || bits(column).isPresent()
        || flags.wordWidth().isPresent();
  }

  WordReader words(int column) {
    return words.computeIfAbsent(column, c -> new WordReader(source, base(c).orElse(10), bits(c)));
  }

  /** A real number as one value, and a complex one as two. */
  double[] read(int column, String cell) {
    if (cell.isEmpty()) {
      throw source.fault("a value is missing");
    }
    boolean based = base(column).isPresent();
    double[] numbers = Cells.numbers(cell);
    if (!based && numbers.length == 0 && !WordReader.namesItsBase(cell)) {
      throw source.fault(
          Words.quote(cell)
              + " is not a number"
              + (WordReader.isWord(cell, 16) ? "; if the words are hex, give --base 16" : ""));
    }
    if (!based && padded.isEmpty() && cell.matches("0\\d+")) {
      padded = cell;
    }
    onlyBits = onlyBits && cell.matches("[01]+");
    // A logic analyser shows a signed bus with a binary point as a fraction.
    if (numbers.length == 0
        || (holdsWords(column)
            && !(base(column).orElse(10) == 10
                && cell.contains(".")
                && flags.wordWidth().isEmpty()))) {
      return new double[] {words(column).part(cell)};
    }
    watch(cell);
    return numbers;
  }

  /** Notes two plain whole numbers that were read some quicker way. */
  void sawIntegers() {
    sawInteger = true;
  }

  private void watch(String cell) {
    if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      sawInteger = true;
    } else if (sawOtherDecimal || !THOUSANDS.matcher(cell).matches()) {
      sawOtherDecimal = true;
    } else if (doubtful.isEmpty()) {
      doubtful = cell;
      doubtfulLine = source.file.lineNumber();
    }
  }

  Source.Numbers numbers() {
    return sawOtherDecimal || !doubtful.isEmpty()
        ? Source.Numbers.DECIMAL_TEXT
        : Source.Numbers.PLAIN_TEXT;
  }

  /** Raises the doubts that only the whole file can settle. */
  void finish() {
    // Where no other value has a decimal mark, the mark may as well group thousands.
    if (!doubtful.isEmpty() && sawInteger && !sawOtherDecimal) {
      throw source.request.fault(
          doubtfulLine,
          Words.quote(doubtful)
              + " may be a decimal or have a thousands separator; save the numbers without"
              + " grouping");
    }
    if (!padded.isEmpty()) {
      source.warn(
          "numbers such as "
              + padded
              + " have leading zeros, as "
              + (onlyBits ? "binary" : "hex")
              + " words do, but were read as decimal; say which with --base "
              + (onlyBits ? 2 : 16)
              + " or --base 10");
    }
    words.values().forEach(WordReader::finishParts);
  }
}
