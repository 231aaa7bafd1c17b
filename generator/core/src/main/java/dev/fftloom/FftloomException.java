package dev.fftloom;

/** Bad options or a bad file. The message names the cause and is fit to show to a user. */
public class FftloomException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception with a message for the user. */
  public FftloomException(String message) {
    super(message);
  }

  /** Makes an exception with a message for the user, and the fault behind it. */
  public FftloomException(String message, Throwable cause) {
    super(message, cause);
  }
}
