package dev.fftloom.internal.samples;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How a binary file stores each value.
 *
 * @param kind 'i' for signed, 'u' for offset binary, or 'f' for IEEE floating point
 */
record Encoding(char kind, int bytes, boolean complex, ByteOrder order) {
  static Encoding littleComplex(char kind, int bytes) {
    return new Encoding(kind, bytes, true, ByteOrder.LITTLE_ENDIAN);
  }

  int sampleBytes() {
    return complex ? 2 * bytes : bytes;
  }

  double read(ByteBuffer buffer) {
    if (kind == 'f') {
      return bytes == 4 ? buffer.getFloat() : buffer.getDouble();
    }
    int value =
        switch (bytes) {
          case 1 -> buffer.get();
          case 2 -> buffer.getShort();
          case 3 -> (buffer.getShort() & 0xFFFF) | buffer.get() << 16;
          default -> buffer.getInt();
        };
    return kind == 'u' ? value ^ (-1 << (8 * bytes - 1)) : value;
  }

  String describe() {
    String type =
        kind == 'f'
            ? "floats"
            : kind == 'i' ? "signed integers" : "unsigned integers less " + (1L << (8 * bytes - 1));
    return (complex ? "I/Q pairs of " : "real ") + 8 * bytes + "-bit " + type;
  }
}
