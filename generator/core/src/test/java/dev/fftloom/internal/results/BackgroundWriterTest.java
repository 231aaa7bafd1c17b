package dev.fftloom.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fftloom.internal.core.Emitted;
import dev.fftloom.internal.stream.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BackgroundWriterTest {
  /** Keeps a fingerprint of each frame as it was when it was written. */
  private static final class Recorder implements ResultWriter {
    private final List<List<Number>> frames = new ArrayList<>();

    @Override
    public void write(Emitted emitted) {
      Frame frame = emitted.frame();
      frames.add(
          List.of(
              frame.tag,
              Arrays.hashCode(frame.re),
              Arrays.hashCode(frame.im),
              Arrays.hashCode(frame.overflow)));
    }

    @Override
    public void finish() {}
  }

  @Test
  void framesOfMixedSizesArriveWholeAndInOrderThoughTheModelOverwritesThem() throws IOException {
    Random random = new Random(1);
    List<Frame> models = List.of(new Frame(512), new Frame(2048), new Frame(1 << 16));
    Recorder direct = new Recorder();
    Recorder behind = new Recorder();
    try (ResultWriter writer = new BackgroundWriter(behind)) {
      for (int number = 0; number < 600; number++) {
        Frame frame = models.get(number % 250 == 200 ? 2 : random.nextInt(2));
        frame.tag = number;
        for (int i = 0; i < frame.words(); i++) {
          frame.re[i] = random.nextLong();
          frame.im[i] = random.nextLong();
          frame.overflow[i] = random.nextBoolean();
        }
        Emitted emitted = new Emitted(null, frame, new int[frame.words()], 0);
        direct.write(emitted);
        writer.write(emitted);
      }
      writer.finish();
    }
    assertThat(behind.frames).hasSize(600).isEqualTo(direct.frames);
  }
}
