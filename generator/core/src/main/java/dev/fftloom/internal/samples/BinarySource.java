package dev.fftloom.internal.samples;

import dev.fftloom.FftloomException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A run of binary samples in a file. */
final class BinarySource extends Source {
  private final FileChannel channel;
  private final Encoding encoding;
  private final ByteBuffer buffer;
  private final long end;

  /** The offset of the next sample. */
  private long offset;

  BinarySource(Path file, Encoding encoding, long start, long length) throws IOException {
    long spare = length % encoding.sampleBytes();
    if (spare != 0) {
      throw new FftloomException(
          file
              + " offset "
              + (start + length - spare)
              + ": the file is cut, with "
              + spare
              + " of the last sample's "
              + encoding.sampleBytes()
              + " bytes");
    }
    this.channel = FileChannel.open(file);
    this.encoding = encoding;
    this.buffer = ByteBuffer.allocate(1 << 16).order(encoding.order()).flip();
    this.offset = start;
    this.end = start + length;
  }

  /** A file with nothing but samples. One that is plainly something else is refused. */
  static BinarySource raw(Path file, Encoding encoding) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(256), StandardCharsets.ISO_8859_1);
      if (head.matches("(?s)RIFF....WAVE.*")) {
        throw new FftloomException(file + " is a WAV file, not raw samples; use --format wav");
      }
      if (head.matches(
          "(?s)[\\w\\s#\"]{0,40}(?:[-+.\\deE ]++[,;\\t][-+.\\deE ]++\\r?\\n){4}[-+.\\deE,;\\s]*")) {
        throw new FftloomException(file + " holds text, not raw samples; use --format text");
      }
    }
    return new BinarySource(file, encoding, 0, Files.size(file));
  }

  @Override
  boolean advance() throws IOException {
    if (offset == end) {
      return false;
    }
    while (buffer.remaining() < encoding.sampleBytes()) {
      long next = offset + buffer.remaining();
      int count = channel.read(buffer.compact(), next);
      buffer.flip();
      if (count < 0) {
        throw new IOException("it ends early, at offset " + next);
      }
    }
    re = encoding.read(buffer);
    im = encoding.complex() ? encoding.read(buffer) : 0;
    offset += encoding.sampleBytes();
    return true;
  }

  @Override
  String place() {
    return "offset " + (offset - encoding.sampleBytes());
  }

  @Override
  String describe() {
    return encoding.describe();
  }

  @Override
  boolean integers() {
    return encoding.kind() != 'f';
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
