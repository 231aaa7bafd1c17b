package dev.fftloom.internal.text;

import dev.fftloom.FftloomException;

/** Refuses what a user asked for, with a message that names the cause. */
public final class Refusal {
  private Refusal() {}

  public static void when(boolean wrong, String message) {
    if (wrong) {
      throw new FftloomException(message);
    }
  }

  /** Returns a value that lies in a range. The {@code subject} names it as the user wrote it. */
  public static int unlessWithin(String subject, int value, int least, int most) {
    if (value < least || value > most) {
      throw new FftloomException(
          Words.format(
              "%s is outside %d to %d; the nearest valid choice is %d",
              subject, least, most, value < least ? least : most));
    }
    return value;
  }
}
