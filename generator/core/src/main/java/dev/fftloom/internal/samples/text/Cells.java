package dev.fftloom.internal.samples.text;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line of text into cells, and reads the numbers in them. */
final class Cells {
  private static final String UNSIGNED =
      "(?:(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d+)?|(?i:nan|inf(?:inity)?))";
  private static final Pattern REAL = Pattern.compile("[-+]?" + UNSIGNED);
  private static final Pattern COMPLEX =
      Pattern.compile(
          "(?:([-+]?" + UNSIGNED + ")(?=[-+]))?([-+]{0,2})(" + UNSIGNED + "?)\\*?[ijIJ]");
  private static final Pattern SPACED_COMPLEX =
      Pattern.compile("(?<=[\\d.]) *([-+]) *(?=" + UNSIGNED + "[ij])");
  private static final Pattern COMMENT =
      Pattern.compile("^\"?(?:#(?![A-Z/0]+[!?A]\\b|[A-Z/0]+[!?])|%|//)+|\\s+(?:# |% |//).*");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final int LONGEST_NUMBER = 120;

  /** A line's start shows its separator, and a row vector may be millions of characters long. */
  private static final int EXAMINED = 1000;

  /** Octave's and C++'s way to write a complex number. */
  private static final Pattern BRACKETED_PAIR =
      Pattern.compile("\\( *([-+.\\w]+) *, *([-+.\\w]+) *\\)");

  private Cells() {}

  /** A line with typographic signs and spaces made plain, and no space at its ends. */
  static String tidy(String line) {
    return line.replace('\u2212', '-')
        .replace('\u2013', '-')
        .replace('\u00A0', ' ')
        .replace('\u202F', ' ')
        .replace("\u001A", "")
        .replace("\u200B", "")
        .stripTrailing();
  }

  /** Whether a whole line is a comment. A spreadsheet's error, such as #N/A, is not one. */
  static boolean isComment(String line) {
    return COMMENT.matcher(line.stripLeading()).lookingAt();
  }

  /** A line without its comment marks, or without the comment at its end. */
  static String uncommented(String line) {
    return COMMENT.matcher(isComment(line) ? line.stripLeading() : line).replaceAll("");
  }

  /** Whether a line holds nothing but separators, as a spreadsheet's empty row does. */
  static boolean isBlank(String line) {
    return line.chars().allMatch(c -> c <= ' ' || ",;|\"".indexOf(c) >= 0);
  }

  /** The separator that a line appears to use; a space stands for any run of white space. */
  static char separator(String line) {
    String bare =
        joined(line.substring(0, Math.min(EXAMINED, line.length())).strip())
            .replaceAll("\"[^\"]*\"", "q");
    for (char candidate : new char[] {';', '|'}) {
      if (bare.indexOf(candidate) >= 0) {
        return candidate;
      }
    }
    if (bare.matches("(?s).*[^,\\s] *\\t.*") && !bare.matches("(?s).*\\s,\\s.*")) {
      return '\t';
    }
    boolean spacedDecimals = bare.matches("[-+\\d,eE]*\\d( +[-+]?\\d[-+\\d,eE]*+)++[-+ ]*");
    return bare.indexOf(',') >= 0 && !spacedDecimals ? ',' : ' ';
  }

  /** A line in which each complex number is one word, and without the brackets of a list. */
  private static String joined(String line) {
    String text =
        line.indexOf('(') < 0
            ? line
            : BRACKETED_PAIR
                .matcher(line)
                .replaceAll(
                    pair -> isNumber(pair.group(1)) && isNumber(pair.group(2)) ? "$1+$2i" : "$0");
    text =
        text.indexOf('i') >= 0 || text.indexOf('j') >= 0
            ? SPACED_COMPLEX.matcher(text).replaceAll("$1")
            : text;
    String bare = text.strip();
    boolean list = bare.startsWith("[") && bare.endsWith("]") && bare.indexOf('[', 1) < 0;
    boolean tuple =
        bare.startsWith("(")
            && bare.endsWith(")")
            && bare.indexOf('(', 1) < 0
            && bare.matches(".*[;\\s].*");
    return list || tuple ? bare.substring(1, bare.length() - 1) : text;
  }

  /** The cells of a header. Between spaces, a unit in brackets stays with the name before it. */
  static List<String> names(String line, char separator) {
    return separator == ' ' && line.indexOf('"') < 0
        ? List.of(line.strip().split("\\s++(?![(\\[])"))
        : split(line, separator);
  }

  static List<String> split(String line, char separator) {
    String text = joined(line);
    if (text.indexOf('"') >= 0) {
      return quoted(separator == ' ' ? text.strip().replaceAll("\\s+", " ") : text, separator);
    }
    if (separator == ' ') {
      return List.of(SPACES.split(text.strip()));
    }
    List<String> cells = new ArrayList<>(2);
    int start = 0;
    for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
      cells.add(text.substring(start, end).strip());
      start = end + 1;
    }
    cells.add(text.substring(start).strip());
    return cells;
  }

  private static List<String> quoted(String text, char separator) {
    List<String> cells = new ArrayList<>();
    try (CsvParser parser =
        new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES).createParser(text)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          cells.add(parser.getText().strip());
        }
      }
      return cells;
    } catch (IOException unbalancedQuotes) {
      return List.of(text);
    }
  }

  /** A real number as one value, a complex one as two, and anything else as none. */
  static double[] numbers(String cell) {
    String text =
        cell.startsWith("(") && cell.endsWith(")")
            ? cell.substring(1, cell.length() - 1).strip()
            : cell;
    if (text.length() > LONGEST_NUMBER) {
      return new double[0];
    }
    if (REAL.matcher(text).matches()) {
      // Brackets around a real number may be a spreadsheet's minus sign.
      return text.equals(cell) ? new double[] {real(text)} : new double[0];
    }
    Matcher complex = COMPLEX.matcher(text);
    if (!complex.matches() || text.length() == 1) {
      return new double[0];
    }
    double size = complex.group(3).isEmpty() ? 1 : real(complex.group(3));
    boolean negative = complex.group(2).replace("+", "").length() == 1;
    return new double[] {
      complex.group(1) == null ? 0 : real(complex.group(1)), negative ? -size : size
    };
  }

  static boolean isNumber(String cell) {
    return numbers(cell).length > 0;
  }

  private static double real(String text) {
    return switch (Character.toLowerCase(text.charAt(text.length() - 1))) {
      case 'n' -> Double.NaN;
      case 'f', 'y' -> text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      default -> Double.parseDouble(text.replace(',', '.'));
    };
  }
}
