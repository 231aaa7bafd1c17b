package dev.fftloom.internal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fftloom.Dft;
import dev.fftloom.FftloomException;
import dev.fftloom.internal.block.twiddle.TwiddleTable;
import dev.fftloom.internal.spec.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTest {
  @ParameterizedTest
  @CsvSource({
    "--size 1024 --radix 2, 5350",
    "--size 1024, 1400",
    "--size 4096, 6300",
    "--size 4096 --layers 1, 1400",
    "--size 4096 --layers 2, 400"
  })
  void iterativeCoresMeetTheirIntervals(String flags, int most) {
    assertThat(Dft.core(flags + " --arch iterative").interval()).isLessThanOrEqualTo(most);
  }

  @ParameterizedTest
  @CsvSource({
    "--size 4 --layers 1, 0",
    "--size 4 --split 2, 0",
    "--size 4 --radix 2, 0",
    "--size 1024, 12",
    "--size 1024 --layers 1, 45",
    "--size 256 --arch iterative --butterfly bpe, 36",
    "--size 256 --arch iterative --butterfly bpe --decimation dif, 36",
    "--size 4 --arch iterative --butterfly bpe, 0",
    "--size 1536 --multipliers logic, 0"
  })
  void onlyGeneralCoefficientsTakeMultipliers(String flags, int dsps) {
    assertThat(Design.of(Spec.parse(flags)).cost().dsps()).isEqualTo(dsps);
  }

  @ParameterizedTest
  @ValueSource(ints = {1029, 1080, 2187, 2401, 3125, 4375, 10000})
  void memoryFollowsTheSizeAndNotThePowerOfTwoAboveIt(int size) {
    assertThat(Design.of(Spec.parse("--size " + size)).cost().memoryBits()).isLessThan(175L * size);
    assertThat(Design.of(Spec.parse("--size " + size + " --arch iterative")).cost().memoryBits())
        .isLessThan(105L * size);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 12, 30, 81, 1000, 4096})
  void foldedTwiddlesAreCorrectlyRounded(int order) {
    TwiddleTable table = new TwiddleTable(order, 18);
    for (int e = 0; e < order; e++) {
      assertThat(table.root(e))
          .containsExactly(
              Math.round(65536 * Math.cos(2 * Math.PI * e / order)),
              -Math.round(65536 * Math.sin(2 * Math.PI * e / order)));
    }
  }

  @Test
  void powersOfTwoReorderWithOneFrameOfMemory() {
    for (int lanes = 1; lanes <= 64; lanes *= 2) {
      String flags = "--size 2048 --samples-per-clock " + lanes + " --order ";
      long reordering =
          Design.of(Spec.parse(flags + "centered")).cost().memoryBits()
              - Design.of(Spec.parse(flags + "native")).cost().memoryBits();
      assertThat(reordering).isEqualTo(2048 * 33);
    }
  }

  @Test
  void wordsOfMoreThan64BitsAreRefusedWithTheirCure() {
    String flags =
        "--size 16 --rows 9 --signal real --input-width 32 --scaling none --window flat-top"
            + " --column-window kaiser:5 --guard-bits ";
    assertThatThrownBy(() -> Design.of(Spec.parse(flags + 13)))
        .isInstanceOf(FftloomException.class)
        .hasMessageContainingAll("more than 64 bits", "lower --guard-bits");
    assertThat(Design.of(Spec.parse(flags + 6)).spec().guardBits()).isEqualTo(6);
  }
}
