package dev.fftloom.internal.io;

import dev.fftloom.FftloomException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads users' text line by line, in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
 */
public final class TextFile implements Closeable {
  private static final int LONGEST_LINE = 1 << 20;

  private final Path path;
  private final Reader reader;
  private final char[] buffer = new char[LONGEST_LINE];
  private int start;
  private int end;
  private long number;
  private boolean afterReturn;

  public TextFile(Path path) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(path));
    try {
      in.mark(4);
      Charset charset = charset(Arrays.copyOf(in.readNBytes(4), 4), Files.size(path));
      in.reset();
      this.reader = new InputStreamReader(in, charset);
    } catch (IOException e) {
      in.close();
      throw e;
    }
    this.path = path;
  }

  private static Charset charset(byte[] head, long size) {
    int mark = ByteBuffer.wrap(head).getInt();
    if (size >= 4 && (mark == 0xFFFE0000 || mark == 0x0000FEFF)) {
      return Charset.forName(mark < 0 ? "UTF-32LE" : "UTF-32BE");
    }
    if (mark >>> 16 == 0xFFFE || (size >= 4 && head[0] != 0 && head[1] == 0 && head[3] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (mark >>> 16 == 0xFEFF || (size >= 4 && head[0] == 0 && head[1] != 0 && head[2] == 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  /** A whole small file, with plain line ends. */
  public static String read(Path path) {
    try (TextFile file = new TextFile(path)) {
      StringBuilder text = new StringBuilder();
      for (String line = file.next(); line != null; line = file.next()) {
        text.append(line).append('\n');
        if (text.length() > 64 * LONGEST_LINE) {
          throw new FftloomException(path + " is too large to be a settings file");
        }
      }
      return text.toString();
    } catch (IOException e) {
      throw Faults.of("read", path, e);
    }
  }

  /** The number of the line that {@link #next} last gave, from 1. */
  public long lineNumber() {
    return number;
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    int at = start;
    while (true) {
      for (; at < end; at++) {
        char c = buffer[at];
        if (at == start && (c == '\uFEFF' || (c == '\n' && afterReturn))) {
          start++;
          afterReturn = false;
        } else if (c == '\n' || c == '\r') {
          afterReturn = c == '\r';
          return line(at, at + 1);
        } else if (c == 0) {
          throw new FftloomException(
              path
                  + " line "
                  + (number + 1)
                  + ": this is binary data, not text; for samples, name the format with --format");
        }
      }
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      at = end;
      start = 0;
      if (end == buffer.length) {
        throw new FftloomException(
            path
                + " line "
                + (number + 1)
                + " is over a million characters long; put each sample on a line of its own");
      }
      int count = reader.read(buffer, end, buffer.length - end);
      if (count < 0) {
        return end == 0 ? null : line(end, end);
      }
      end += count;
    }
  }

  private String line(int to, int next) {
    String line = new String(buffer, start, to - start);
    start = next;
    number++;
    return line;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
