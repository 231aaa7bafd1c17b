package dev.fftloom.internal.spec;

import dev.fftloom.FftloomException;
import dev.fftloom.internal.text.Refusal;
import dev.fftloom.internal.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Reads single options as numbers and choices, and refuses what is neither. */
record Given(Options options) {
  private static final Pattern WHOLE = Pattern.compile("[-+]?[0-9]+");

  <E extends Enum<E>> E choice(Option option, E[] values) {
    return options
        .get(option)
        .map(word -> Words.choice(option.flag(), word.strip(), values))
        .orElse(values[0]);
  }

  int bounded(Option option, int fallback, int least, int most) {
    return Refusal.unlessWithin(
        option.flag() + " " + options.get(option).orElse("").strip(),
        number(option, fallback),
        least,
        most);
  }

  int number(Option option, int fallback) {
    return options.get(option).map(text -> parse(option, text)).orElse(fallback);
  }

  List<Integer> numbers(Option option) {
    String text = options.get(option).orElse("").strip();
    if (text.isEmpty() || text.equals("none")) {
      return List.of();
    }
    return Arrays.stream(text.split(",", -1)).map(part -> parse(option, part)).toList();
  }

  /** Huge numbers are clamped, so that the range checks can name the nearest valid choice. */
  private static int parse(Option option, String text) {
    if (!WHOLE.matcher(text.strip()).matches()) {
      throw new FftloomException(option.flag() + " takes whole numbers, not " + Words.quote(text));
    }
    return (int) Double.parseDouble(text);
  }
}
