package dev.fftloom.internal.samples;

import dev.fftloom.FftloomException;
import dev.fftloom.internal.io.TextFile;
import dev.fftloom.internal.spec.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where the samples are in a text file, as its first lines show.
 *
 * @param cells how many cells a row has
 * @param values how many of them may hold anything
 * @param re the column of the real part, or of the whole value
 * @param im the column of the imaginary part, or -1
 * @param firstLine the number of the first line that may be a sample
 */
record TextLayout(
    char separator, int cells, int values, int re, int im, long firstLine, String description) {
  private static final int LINES_EXAMINED = 200;

  /** A separator that no line has, for a single column with decimal commas. */
  private static final char NONE = '\n';

  /**
   * Names of the real and the imaginary column. I and Q come last, since i may also be an index.
   */
  private static final String[][] NAMES = {
    {"re|real|realpart", "im|imag|imaginary|imagpart|imaginarypart"},
    {"i|inphase|idata", "q|quadrature|qdata"}
  };

  private static final String AXIS =
      "|n|k|t|x|no|nr|id|idx|index|time\\w*|seconds?|sample|sampleno|sampleindex|unnamed0";

  /** A cell in a row of units, such as V or [LSB], and no stand-in for a missing number. */
  private static final String UNIT = "(?i)(?!.*(nan|inf|n/?a|null|none|#))\\D*";

  private record Line(long number, String text, boolean comment) {
    List<String> cells(char separator) {
      return Cells.split(text, separator);
    }

    boolean numeric() {
      return !comment
          && cells(Cells.separator(text)).stream()
              .allMatch(cell -> cell.isEmpty() || Cells.isNumber(cell));
    }
  }

  static TextLayout of(Path path) throws IOException {
    List<Line> lines = new ArrayList<>();
    try (TextFile file = new TextFile(path)) {
      for (String raw = file.next();
          raw != null;
          raw = lines.size() < LINES_EXAMINED ? file.next() : null) {
        String line = Cells.tidy(raw);
        boolean comment = Cells.isComment(line);
        // Of a run of comments only the last can be a header, which NumPy writes as one.
        if (comment && lines.size() > LINES_EXAMINED / 2 && lines.get(lines.size() - 1).comment()) {
          lines.remove(lines.size() - 1);
        }
        if (!Cells.isBlank(line)) {
          lines.add(new Line(file.lineNumber(), Cells.uncommented(line), comment));
        }
      }
    }
    int firstNumeric =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).numeric())
            .findFirst()
            .orElse(lines.size());
    for (int i = 0; i < Math.min(lines.size(), firstNumeric + 2); i++) {
      Optional<Line> row = lines.stream().skip(i + 1L).filter(line -> !line.comment()).findFirst();
      // A lone number above a header is a title, such as a count. Two rows of numbers are samples.
      boolean reachable =
          i <= firstNumeric
              || (!lines.get(i).comment()
                  && lines
                          .get(firstNumeric)
                          .cells(Cells.separator(lines.get(firstNumeric).text()))
                          .size()
                      == 1);
      Optional<TextLayout> named =
          reachable && row.isPresent() ? named(path, lines.get(i), row.get()) : Optional.empty();
      if (named.isPresent()) {
        return named.get();
      }
    }
    if (firstNumeric == lines.size()) {
      List<Line> rows = lines.stream().filter(line -> !line.comment()).toList();
      throw rows.isEmpty()
          ? new FftloomException(path + " holds no samples")
          : fault(
              path,
              rows.get(0),
              "no row of numbers starts at "
                  + Words.quote(rows.get(0).text())
                  + "; a table with other columns needs a header that names re and im");
    }
    return unnamed(path, lines.subList(0, firstNumeric), lines.subList(firstNumeric, lines.size()));
  }

  /** The layout that a header with known names gives. */
  private static Optional<TextLayout> named(Path path, Line header, Line row) {
    char own = Cells.separator(header.text());
    List<String> names = header.cells(own).stream().map(TextLayout::plain).toList();
    char separator = header.comment() || own == ' ' ? Cells.separator(row.text()) : own;
    if (header.comment() && names.size() != row.cells(separator).size()) {
      return Optional.empty();
    }
    for (String[] pair : NAMES) {
      List<Integer> re = matching(names, pair[0]);
      List<Integer> im = matching(names, pair[1]);
      if (re.isEmpty()
          || im.isEmpty()
          || (own == ' ' && names.size() > 2 && names.size() != row.cells(separator).size())) {
        continue;
      }
      if (re.size() > 1 || im.size() > 1) {
        throw fault(
            path, header, "the header names more than one real or imaginary column; keep one pair");
      }
      boolean units = row.cells(separator).stream().allMatch(cell -> cell.matches(UNIT));
      return Optional.of(
          new TextLayout(
              separator,
              names.size(),
              names.size(),
              re.get(0),
              im.get(0),
              (units ? row : header).number() + 1,
              "text, columns "
                  + (re.get(0) + 1)
                  + " and "
                  + (im.get(0) + 1)
                  + " under the header on line "
                  + header.number()
                  + (units ? " and its units" : "")));
    }
    return Optional.empty();
  }

  private static TextLayout unnamed(Path path, List<Line> above, List<Line> rows) {
    Line first = rows.get(0);
    Line header = above.isEmpty() ? null : above.get(above.size() - 1);
    boolean realHeader = header != null && plain(header.text()).matches(NAMES[0][0]);
    List<String> texts =
        rows.stream().filter(line -> !line.comment()).map(line -> line.text().strip()).toList();
    boolean decimals =
        texts.stream().allMatch(text -> text.matches("-?\\d+(,\\d+)?([eE][-+]?\\d+)?"))
            && (realHeader
                || (texts.stream().allMatch(text -> text.matches("-?[01](,.*)?|.*[eE].*"))
                    && texts.stream().anyMatch(text -> text.matches("-0,.*|.*,0\\d.*"))));
    char separator = decimals ? NONE : Cells.separator(first.text());
    List<String> cells = first.cells(separator);
    for (Line line : above) {
      List<String> words = line.cells(separator);
      boolean damaged =
          words.size() == cells.size()
              && words.stream().anyMatch(word -> word.matches("[-+]?\\.?\\d[^\\s_]*|(?i:nan)|#.*"))
              && (separator != ' ' || words.size() == 1 || words.get(0).matches("[-+.\\d].*"));
      if (!line.comment() && damaged) {
        throw fault(path, line, Words.quote(line.text()) + " is not a row of numbers");
      }
    }
    List<Integer> used =
        new ArrayList<>(
            IntStream.range(0, cells.size()).filter(i -> !cells.get(i).isEmpty()).boxed().toList());
    int count = used.get(used.size() - 1) + 1;
    int values = used.size();
    // A spreadsheet pads a title with empty cells. In a header, only an index column may lack a
    // name.
    if (header != null
        && values > 1
        && header.cells(separator).size() == cells.size()
        && !header.cells(separator).subList(1, count).contains("")) {
      List<String> names = header.cells(separator).stream().map(TextLayout::plain).toList();
      boolean axis =
          !names.equals(List.of("x", "y")) && used.removeIf(i -> names.get(i).matches(AXIS));
      boolean words =
          !header.comment()
              && separator != ' '
              && header.cells(separator).stream()
                  .allMatch(name -> name.matches("\\S+( ?[(\\[].*)?"));
      if (axis ? used.size() != 1 : words) {
        throw fault(
            path,
            header,
            "the header "
                + Words.quote(header.text())
                + " does not say which columns are the samples; name them re and im, real and imag,"
                + " or I and Q");
      }
    }
    if (used.size() > 2) {
      throw fault(
          path,
          first,
          "there are "
              + used.size()
              + " columns; put one sample on each line, or add a header that names re and im");
    }
    String skipped =
        above.stream()
            .filter(line -> !line.comment())
            .map(line -> "" + line.number())
            .collect(Collectors.joining(", "));
    return new TextLayout(
        separator,
        count,
        values,
        used.get(0),
        used.size() == 2 ? used.get(1) : -1,
        first.number(),
        (used.size() == 2
                ? "text, re and im in two columns"
                : "text, one value on each line"
                    + (decimals
                        ? " with a decimal comma"
                        : count > 1 ? " in column " + (used.get(0) + 1) : ""))
            + (skipped.isEmpty() ? "" : " (line " + skipped + " skipped as a heading)"));
  }

  /** A column's name in lower case, without its unit or punctuation. */
  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("[(\\[].*[)\\]]", "")
        .replaceAll("[^\\p{L}\\d]", "");
  }

  private static List<Integer> matching(List<String> names, String pattern) {
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).matches(pattern))
        .boxed()
        .toList();
  }

  private static FftloomException fault(Path path, Line line, String reason) {
    return new FftloomException(path + " line " + line.number() + ": " + reason);
  }
}
