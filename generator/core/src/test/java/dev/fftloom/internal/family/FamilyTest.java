package dev.fftloom.internal.family;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fftloom.internal.core.Design;
import dev.fftloom.internal.core.Rtl;
import dev.fftloom.internal.folder.CoreFiles;
import dev.fftloom.internal.folder.Estimate;
import dev.fftloom.internal.spec.Spec;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a family changes, and what it must not. */
class FamilyTest {
  @ParameterizedTest
  @CsvSource({"xc7, 18, 12", "ecp5, 18, 12", "gowin, 18, 16", "cyclone5, 18, 8", "ice40, 16, 12"})
  void eachCountsItsOwnMultipliers(String family, int twiddleWidth, int dsps) {
    Spec spec = Spec.parse("--size 1024 --family " + family);
    assertThat(spec.twiddleWidth()).isEqualTo(twiddleWidth);
    assertThat(Estimate.of(Design.of(spec)).dsps()).isEqualTo(dsps);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--size 65536",
        "--size 59049",
        "--size 64827 --split 3",
        "--size 65536 --arch iterative",
        "--size 1048576 --arch iterative --radix 16"
      })
  void theDatasheetWarnsOfAnInitialBlockIfAndOnlyIfThereIsOne(String flags) {
    Design design = Design.of(Spec.parse(flags));
    boolean initial =
        Rtl.of(design).modules().values().stream().anyMatch(text -> text.contains("initial begin"));
    assertThat(initial).isEqualTo(design.spec().size() > 65536);
    assertThat(
            new String(CoreFiles.render(design).get("datasheet.md"), StandardCharsets.UTF_8)
                .contains("rules out Synplify"))
        .isEqualTo(initial);
  }

  @Test
  void aWideCoresBlockRamIsInProportionToWhatItHolds() {
    Estimate estimate = Estimate.of(Design.of(Spec.parse("--size 1048576 --split 16,16")));
    assertThat(estimate.blockRams() * 18432L)
        .isBetween(estimate.memoryBits(), estimate.memoryBits() * 5 / 4);
    assertThat(estimate.blockRams()).isLessThan(7500);
  }

  @Property(tries = 300, seed = "1")
  void aProductHasAStageForEveryBlockOfItsCascade(
      @ForAll Family family,
      @ForAll @IntRange(min = 4, max = 60) int value,
      @ForAll @IntRange(min = 8, max = 32) int factor) {
    ProductPlan plan = ProductPlan.of(family, value, factor);
    assertThat(plan.valueWidth()).isGreaterThanOrEqualTo(value);
    assertThat(plan.latency(Timing.NORMAL))
        .isGreaterThanOrEqualTo(plan.dsps() > 1 ? (int) plan.dsps() + 1 : 1);
  }
}
