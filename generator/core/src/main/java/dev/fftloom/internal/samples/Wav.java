package dev.fftloom.internal.samples;

import dev.fftloom.FftloomException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** WAV files: stereo as I/Q and mono as real, in PCM or floating point. */
final class Wav {
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;

  /**
   * The length that a recorder writes when it cannot know the real one, or when it passes 32 bits.
   */
  private static final long UNKNOWN_LENGTH = 0xFFFFFFFFL;

  private Wav() {}

  static Source open(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer head = read(file, channel, 0, 12);
      if (!tag(head, 0).matches("RIFF|RF64") || !tag(head, 8).equals("WAVE")) {
        throw new FftloomException(file + " offset 0: this is not a little-endian WAV file");
      }
      Encoding encoding = null;
      long longLength = -1;
      for (long at = 12; ; ) {
        ByteBuffer chunk = read(file, channel, at, 8);
        long length = Integer.toUnsignedLong(chunk.getInt(4));
        at += 8;
        if (tag(chunk, 0).equals("fmt ")) {
          encoding = encoding(file, read(file, channel, at, length >= 26 ? 26 : 16));
        } else if (tag(chunk, 0).equals("ds64")) {
          longLength = read(file, channel, at, 16).getLong(8);
        } else if (tag(chunk, 0).equals("data")) {
          long left = channel.size() - at;
          length = length != UNKNOWN_LENGTH ? length : longLength >= 0 ? longLength : left;
          if (encoding == null) {
            throw new FftloomException(
                file + " offset " + at + ": the samples come before their format");
          }
          if (length > left) {
            throw new FftloomException(
                file
                    + " offset "
                    + channel.size()
                    + ": the file is cut, with "
                    + left
                    + " of its "
                    + length
                    + " bytes of samples");
          }
          return new BinarySource(file, encoding, at, length);
        }
        at += length + length % 2;
      }
    }
  }

  private static Encoding encoding(Path file, ByteBuffer format) {
    int code = Short.toUnsignedInt(format.getShort(0));
    code = code == EXTENSIBLE && format.limit() >= 26 ? format.getShort(24) : code;
    int channels = format.getShort(2);
    int bits = format.getShort(14);
    if (channels != 1 && channels != 2) {
      throw new FftloomException(
          file + " has " + channels + " channels; a core takes mono (real) or stereo (I/Q)");
    }
    boolean known =
        code == PCM
            ? List.of(8, 16, 24, 32).contains(bits)
            : code == FLOAT && (bits == 32 || bits == 64);
    if (!known || format.getShort(12) != channels * bits / 8) {
      throw new FftloomException(
          file
              + " has encoding "
              + code
              + " with "
              + bits
              + " bits; save it as 8, 16, 24 or 32-bit PCM, or as floats");
    }
    return new Encoding(
        code == FLOAT ? 'f' : bits == 8 ? 'u' : 'i',
        bits / 8,
        channels == 2,
        ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteBuffer read(Path file, FileChannel channel, long at, int count)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
    if (channel.read(bytes, at) < count) {
      throw new FftloomException(
          file + " offset " + channel.size() + ": the file is cut before its samples begin");
    }
    return bytes;
  }

  private static String tag(ByteBuffer bytes, int at) {
    return StandardCharsets.ISO_8859_1.decode(bytes.slice(at, 4)).toString();
  }
}
