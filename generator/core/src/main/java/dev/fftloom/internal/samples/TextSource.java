package dev.fftloom.internal.samples;

import dev.fftloom.internal.spec.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Samples as text, a row for each. */
final class TextSource extends LineSource {
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final TextLayout layout;
  private final boolean plain;

  /** A value such as 1,000, which may be one or a thousand, and its line. */
  private String doubtful = "";

  private long doubtfulLine;
  private boolean sawInteger;
  private boolean sawOtherDecimal;

  TextSource(Path path, TextLayout layout) throws IOException {
    super(path);
    this.layout = layout;
    this.plain = layout.cells() == 2 && layout.re() == 0 && layout.im() == 1;
  }

  @Override
  boolean advance() throws IOException {
    for (String raw = file.next(); raw != null; raw = file.next()) {
      if (file.lineNumber() < layout.firstLine()) {
        continue;
      }
      if (plain && plainPair(raw)) {
        return true;
      }
      String line = Cells.tidy(raw);
      if (!Cells.isBlank(line) && !Cells.isComment(line)) {
        row(Cells.split(Cells.uncommented(line), layout.separator()));
        return true;
      }
    }
    // Where no other value has a decimal mark, the mark may as well group thousands.
    if (!doubtful.isEmpty() && sawInteger && !sawOtherDecimal) {
      throw fault(
          doubtfulLine,
          Words.quote(doubtful)
              + " may be a decimal or have a thousands separator; save the numbers without"
              + " grouping");
    }
    return false;
  }

  /** The quick path, for two whole numbers and one separator. */
  private boolean plainPair(String line) {
    int middle = line.indexOf(layout.separator());
    if (middle < 0) {
      return false;
    }
    re = whole(line, 0, middle);
    im = whole(line, middle + 1, line.length());
    boolean read = !Double.isNaN(re + im);
    sawInteger |= read;
    return read;
  }

  private static double whole(String line, int from, int to) {
    int first = from < to && line.charAt(from) == '-' ? from + 1 : from;
    double value = first < to ? 0 : Double.NaN;
    for (int i = first; i < to; i++) {
      int digit = line.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return Double.NaN;
      }
      value = 10 * value + digit;
    }
    return first > from ? -value : value;
  }

  private void row(List<String> cells) {
    boolean surplus =
        cells.size() > layout.cells()
            && cells.subList(layout.cells(), cells.size()).stream()
                .anyMatch(cell -> !cell.isEmpty());
    // White space at the end of a line is trimmed, and empty cells with it.
    int least =
        layout.separator() == '\t' ? Math.max(layout.re(), layout.im()) + 1 : layout.cells();
    if (surplus || cells.size() < least) {
      throw fault(
          "this row has "
              + Words.count(cells.size(), "value")
              + " where the others have "
              + layout.cells());
    }
    if (layout.values() < layout.cells()
        && cells.stream().filter(cell -> !cell.isEmpty()).count() > layout.values()) {
      throw fault(
          "this row has a value in a column where line " + layout.firstLine() + " has none");
    }
    double[] first = numbers(cells.get(layout.re()));
    double[] second =
        layout.im() < 0
            ? new double[] {first.length == 2 ? first[1] : 0}
            : numbers(cells.get(layout.im()));
    if (layout.im() >= 0 && first.length + second.length > 2) {
      throw fault("a complex number stands among two columns; put one sample on each line");
    }
    re = first[0];
    im = second[0];
  }

  private double[] numbers(String cell) {
    double[] numbers = Cells.numbers(cell);
    if (numbers.length == 0) {
      throw fault(cell.isEmpty() ? "a value is missing" : Words.quote(cell) + " is not a number");
    }
    if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      sawInteger = true;
    } else if (sawOtherDecimal || !THOUSANDS.matcher(cell).matches()) {
      sawOtherDecimal = true;
    } else if (doubtful.isEmpty()) {
      doubtful = cell;
      doubtfulLine = file.lineNumber();
    }
    return numbers;
  }

  @Override
  String describe() {
    return layout.description();
  }

  @Override
  boolean integers() {
    return false;
  }
}
