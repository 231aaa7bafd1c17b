package dev.fftloom.internal.rtl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pieces of Verilog expressions. */
final class Verilog {
  private static final int LINE = 92;

  private Verilog() {}

  static String range(int width) {
    return "[" + (width - 1) + ":0]";
  }

  /** An unsigned literal; a negative value is given in two's complement. */
  static String literal(int width, long value) {
    return width + "'d" + BigInteger.valueOf(value).mod(BigInteger.ONE.shiftLeft(width));
  }

  /** A literal that keeps its minus sign, for people to read. */
  static String signed(int width, long value) {
    return (value < 0 ? "-" : "") + width + "'sd" + Math.abs(value);
  }

  static String bits(String name, int low, int width) {
    return name + "[" + (width == 1 ? "" : (low + width - 1) + ":") + low + "]";
  }

  /** Element {@code index} of a bus of equal words. */
  static String word(String bus, int index, int width) {
    return bits(bus, index * width, width);
  }

  /** {@code width} bits of a signed value from bit {@code low}, which may lie beyond either end. */
  static String resize(String name, int nameWidth, int low, int width) {
    return resize(name, nameWidth, low, width, true);
  }

  private static String resize(String name, int nameWidth, int low, int width, boolean signed) {
    int zeros = Math.min(width, Math.max(0, -low));
    int from = Math.max(0, low);
    int kept = Math.max(0, Math.min(nameWidth, low + width) - from);
    int extension = width - zeros - kept;
    List<String> parts = new ArrayList<>();
    if (zeros > 0) {
      parts.add(literal(zeros, 0));
    }
    if (kept > 0) {
      parts.add(kept == nameWidth ? name : bits(name, from, kept));
    }
    if (extension > 0) {
      String sign = bits(name, nameWidth - 1, 1);
      parts.add(
          !signed
              ? literal(extension, 0)
              : extension == 1 ? sign : "{" + extension + "{" + sign + "}}");
    }
    return concat(parts);
  }

  /** As {@link #resize}, for an unsigned value. */
  static String resizeUnsigned(String name, int nameWidth, int low, int width) {
    return resize(name, nameWidth, low, width, false);
  }

  /** Joins parts that are listed from the low end. */
  static String concat(List<String> lowFirst) {
    List<String> parts = new ArrayList<>(lowFirst);
    Collections.reverse(parts);
    return parts.size() == 1 ? parts.get(0) : "{" + wrap(parts, ", ") + "}";
  }

  static String concat(int count, IntFunction<String> part) {
    return concat(IntStream.range(0, count).mapToObj(part).toList());
  }

  /** Joins parts, starting a new line where one grows long. */
  static String wrap(List<String> parts, String separator) {
    StringBuilder text = new StringBuilder();
    int column = LINE / 3;
    for (String part : parts) {
      if (text.length() > 0) {
        boolean full = column + part.length() > LINE;
        text.append(full ? separator.stripTrailing() + "\n        " : separator);
        column = full ? 8 : column + separator.length();
      }
      text.append(part);
      column += part.length();
    }
    return text.toString();
  }

  /** The option that {@code select} names. Equal options share a test, and the last needs none. */
  static String choose(String select, int selectBits, List<String> options) {
    List<String> values = new ArrayList<>(options.stream().distinct().toList());
    // Zero goes first, where synthesis can make it a register's synchronous reset.
    values.sort(
        Comparator.comparing((String value) -> !value.matches("\\d+'d0"))
            .thenComparing(value -> Collections.frequency(options, value)));
    if (Set.copyOf(values).equals(Set.of("1'b0", "1'b1"))) {
      return "(" + test(select, selectBits, options, "1'b1") + ")";
    }
    return priority(
        values.stream().map(value -> test(select, selectBits, options, value)).toList(), values);
  }

  /** The condition under which {@code value} is the chosen option. */
  private static String test(String select, int selectBits, List<String> options, String value) {
    if (selectBits == 1) {
      return (options.get(0).equals(value) ? "!" : "") + select;
    }
    boolean most = 2 * Collections.frequency(options, value) > options.size();
    return wrap(
        IntStream.range(0, options.size())
            .filter(i -> options.get(i).equals(value) != most)
            .mapToObj(i -> select + (most ? " != " : " == ") + literal(selectBits, i))
            .toList(),
        most ? " && " : " || ");
  }

  /** The value of the first condition that holds; the last value if none does. */
  static String priority(List<String> conditions, List<String> values) {
    int last = values.size() - 1;
    while (last > 0 && values.get(last - 1).equals(values.get(last))) {
      last--;
    }
    List<String> arms = new ArrayList<>();
    for (int i = 0; i < last; i++) {
      arms.add(conditions.get(i) + " ? " + values.get(i));
    }
    arms.add(values.get(last));
    return wrap(arms, " : ");
  }

  /** Puts a conditional expression in parentheses, so that it can be an operand. */
  static String operand(String expression) {
    return expression.contains("?") ? "(" + expression + ")" : expression;
  }

  /** Text as comment lines. */
  static String comment(String indent, String text) {
    return text.lines()
        .map(
            line ->
                line.replaceAll(
                    "(.{1," + (LINE + 4 - indent.length()) + "}|\\S+)(?: +|$)", indent + "// $1\n"))
        .map(lines -> lines.isEmpty() ? indent + "//\n" : lines)
        .collect(Collectors.joining())
        .stripTrailing();
  }
}
