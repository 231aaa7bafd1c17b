package dev.fftloom.internal.io;

import dev.fftloom.FftloomException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Turns I/O exceptions into messages for users. */
public final class Faults {
  private Faults() {}

  /** A refusal such as "cannot read x: no such file or folder". */
  public static FftloomException of(String action, Path path, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileAlreadyExistsException exists) {
      reason = exists.getFile() + " is in the way";
    } else if (cause instanceof FileSystemException fault && fault.getReason() != null) {
      reason = fault.getReason();
    }
    return new FftloomException("cannot " + action + " " + path + ": " + reason, cause);
  }
}
