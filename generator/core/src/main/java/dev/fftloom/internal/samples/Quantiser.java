package dev.fftloom.internal.samples;

import dev.fftloom.internal.spec.Words;
import dev.fftloom.internal.stream.Singles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Turns a file's values into integers that fit a core's input, or refuses them. */
final class Quantiser {
  /** A signal whose largest value is below this many codes is mostly rounding. */
  private static final int FAINT = 4;

  private final Request request;
  private final long top;
  private double scale = 1;
  private Reading reading = Reading.WHOLE;

  /** The value that decided between whole numbers and fractions, or the first that is no single. */
  private String evidence = "";

  private boolean guessed;
  private double least;
  private double most;

  private enum Reading {
    WHOLE,
    FRACTIONS,
    SCALED,
    SINGLES
  }

  /** Decides on a scale from a first look at the values, which it may consume. */
  Quantiser(Request request, Source look) throws IOException {
    this.request = request;
    this.top = 1L << (request.spec().inputWidth() - 1);
    if (request.spec().floats()) {
      reading = Reading.SINGLES;
      scale = request.flags().scale().orElse(1.0);
    } else if (request.flags().scale().isPresent()) {
      reading = Reading.SCALED;
      scale = request.flags().scale().get();
    } else if (look.numbers() != Source.Numbers.INTEGERS) {
      decide(look);
    }
  }

  /** The first value other than -1, 0 and 1 decides. With none, how the values are written does. */
  private void decide(Source look) throws IOException {
    boolean ones = false;
    while (evidence.isEmpty() && look.advance()) {
      for (double value : new double[] {look.re, look.im}) {
        ones |= value != 0;
        if (evidence.isEmpty() && value != 0 && Math.abs(value) != 1) {
          evidence = look.place() + " has " + show(value);
          reading = Math.abs(value) < 1 ? Reading.FRACTIONS : Reading.WHOLE;
        }
      }
    }
    if (evidence.isEmpty() && ones && look.numbers() != Source.Numbers.PLAIN_TEXT) {
      reading = Reading.FRACTIONS;
      guessed = look.numbers() == Source.Numbers.DECIMAL_TEXT;
    }
    scale = reading == Reading.FRACTIONS ? (double) top : 1;
  }

  /** Whether the values are codes already, so that they need no more bits than they have. */
  boolean codes() {
    return reading != Reading.FRACTIONS;
  }

  String assumption() {
    return switch (reading) {
      case WHOLE -> "whole numbers, taken as they are";
      case FRACTIONS -> "fractions of full scale, multiplied by " + top;
      case SCALED -> "multiplied by " + show(scale);
      case SINGLES ->
          scale == 1 ? "singles, taken as they are" : "singles, multiplied by " + show(scale);
    };
  }

  /** The doubts that the values so far raise. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    double peak = Math.max(most, -least);
    if (reading == Reading.SINGLES) {
      if (!evidence.isEmpty()) {
        warnings.add(evidence);
      }
    } else if (guessed) {
      warnings.add(
          "every value is -1.0, 0.0 or 1.0, and 1.0 was taken as full scale; --input-scale 1 takes"
              + " them as whole numbers");
    } else if (reading == Reading.WHOLE && peak == 1 && least < 0) {
      warnings.add(
          "every value is -1, 0 or 1, and was taken as that many LSBs; --input-scale "
              + top
              + " makes 1 full scale");
    } else if (reading != Reading.WHOLE && scale != 1 && peak > 0 && peak * scale < FAINT) {
      warnings.add(
          Words.format(
              "its largest value, %s, is only %.2g LSB of the input; --input-scale %.3g brings it"
                  + " to half of full scale",
              show(peak), peak * scale, (double) top / 2 / peak));
    }
    return warnings;
  }

  private long single(double value, Source source) {
    float single = (float) value;
    if (evidence.isEmpty()
        && value != 0
        && Double.isFinite(value)
        && (Float.isInfinite(single) || Math.abs(single) < Float.MIN_NORMAL)) {
      evidence =
          source.place()
              + " has "
              + show(value)
              + ", which is outside a single's normal range and counts as "
              + (Float.isInfinite(single) ? "infinite" : "zero")
              + "; --input-scale moves the values";
    }
    return Singles.bits(single);
  }

  long quantise(double value, Source source) {
    if (reading == Reading.SINGLES) {
      return single(value * scale, source);
    }
    long whole = (long) Math.rint(value * scale);
    least = value < least ? value : least;
    most = value > most ? value : most;
    boolean inRange = whole >= -top && whole < top && !Double.isNaN(value);
    if (reading == Reading.WHOLE
        ? inRange && (double) whole == value
        : reading == Reading.FRACTIONS
            ? Math.abs(value) <= 1
            : inRange || (Math.abs(value) <= 1 && whole == top)) {
      // +1.0 is full scale, and the largest code is as near as two's complement comes.
      return Math.min(whole, top - 1);
    }
    throw request.fault(" " + source.place() + ": " + reason(value, whole));
  }

  private String reason(double value, long whole) {
    if (!Double.isFinite(value)) {
      return "a value is NaN or infinite";
    }
    int width = request.spec().inputWidth();
    String fix =
        "; give --input-scale, the factor that turns the values into " + width + "-bit integers";
    String other =
        evidence.isEmpty() || evidence.endsWith(" " + show(value)) ? "" : ", but " + evidence;
    if (reading == Reading.FRACTIONS) {
      return show(value) + " is out of the range -1 to 1 of fractions" + other + fix;
    }
    if (reading == Reading.WHOLE && value != Math.rint(value)) {
      return show(value)
          + " is not a whole number"
          + (other.isEmpty() ? " or a fraction within -1 to 1" : other)
          + fix;
    }
    boolean unsigned = reading == Reading.WHOLE && least == 0 && whole < 2 * top;
    return show(value)
        + (reading == Reading.SCALED ? " times " + show(scale) : "")
        + " is out of the range "
        + -top
        + " to "
        + (top - 1)
        + " of a "
        + width
        + "-bit input"
        + (unsigned
            ? "; if the samples are unsigned, give --input-offset " + top + ", or else use"
            : "; use")
        + (reading == Reading.SCALED ? " a smaller" : "")
        + " --input-scale or a wider core";
  }

  static String show(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
