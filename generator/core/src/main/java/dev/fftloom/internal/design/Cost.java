package dev.fftloom.internal.design;

import java.util.Arrays;

/**
 * The hard blocks that a part takes.
 *
 * @param bram18 an estimate of 18-kbit block RAMs on a 7-series device
 */
public record Cost(int dsps, long memoryBits, int bram18) {
  public static final Cost NONE = new Cost(0, 0, 0);

  /** Memories at least this deep go to block RAM, whose output needs a register of its own. */
  public static final int BLOCK_RAM_DEPTH = 128;

  /** The depth and width of each shape of an 18-kbit block. */
  private static final int[][] SHAPES = {
    {512, 36}, {1024, 18}, {2048, 9}, {4096, 4}, {8192, 2}, {16384, 1}
  };

  static Cost ofDsps(int dsps) {
    return new Cost(dsps, 0, 0);
  }

  static Cost ofRam(int depth, int width) {
    return new Cost(0, (long) depth * width, depth < BLOCK_RAM_DEPTH ? 0 : blocks(depth, width, 0));
  }

  /** A table of which {@code ports} read ports are in block RAM, two to each copy. */
  static Cost ofRom(int depth, int width, int ports) {
    int blocks = ports / 2 * blocks(depth, width, 1) + ports % 2 * blocks(depth, width, 0);
    return new Cost(0, (long) depth * width, blocks);
  }

  private static int blocks(int depth, int width, int firstShape) {
    return Arrays.stream(SHAPES)
        .skip(firstShape)
        .mapToInt(s -> ((depth - 1) / s[0] + 1) * ((width - 1) / s[1] + 1))
        .min()
        .orElseThrow();
  }

  Cost plus(Cost other) {
    return new Cost(dsps + other.dsps, memoryBits + other.memoryBits, bram18 + other.bram18);
  }

  Cost times(int count) {
    return new Cost(dsps * count, memoryBits * count, bram18 * count);
  }
}
