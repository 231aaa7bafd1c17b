package dev.fftloom.internal.rtl;

import dev.fftloom.internal.design.FrameLayout;
import dev.fftloom.internal.design.IterativeEngine;
import dev.fftloom.internal.spec.Factors;
import dev.fftloom.internal.text.View;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The iterative sequencer's read and write address generator. */
final class PassControlRtl {
  private final IterativeEngine engine;
  private final FrameLayout layout;
  private final int addressBits;
  private final int bankBits;

  private PassControlRtl(IterativeEngine engine) {
    this.engine = engine;
    this.layout = engine.layout();
    this.addressBits = Factors.counterBits(layout.depth());
    this.bankBits = Factors.counterBits(layout.banks());
  }

  static String define(Scope scope, IterativeEngine engine, View common, List<Port> outputs) {
    return scope.define(
        "pass_control",
        "pass_control",
        new PassControlRtl(engine).fill(common).with("outputs", outputs));
  }

  private View fill(View view) {
    int digits = layout.digits();
    boolean binary = Factors.isPowerOfTwo(layout.size());
    int largestSum = layout.radices().stream().mapToInt(r -> r - 1).sum();
    int sumBits = binary ? bankBits : Factors.counterBits(largestSum + 1L);
    int indexBits = TwiddleRomRtl.indexBits(engine.rom()) - (layout.spins() ? bankBits : 0);
    List<View> digitViews =
        IntStream.range(0, digits)
            .mapToObj(
                d ->
                    View.of("n", d)
                        .with("next", d + 1)
                        .with("radix", layout.radices().get(d))
                        .with("bits", bits(d))
                        .with("mirror", digits - 1 - d))
            .toList();
    List<View> bankViews =
        IntStream.range(0, layout.banks()).mapToObj(bank -> bank(bank, binary)).toList();
    String shifted =
        layout.dit()
            ? "{"
                + Verilog.bits("pass", 0, Math.max(1, digits - 1))
                + ", pass["
                + (digits - 1)
                + "]}"
            : "{pass[0], " + Verilog.bits("pass", 1, Math.max(1, digits - 1)) + "}";
    return view.with("digits", digitViews)
        .with("count", digits)
        .with("binary", binary)
        .with("bankViews", bankViews)
        .with("sumBits", sumBits)
        .with(
            "sum",
            Verilog.wrap(
                IntStream.range(0, digits)
                    .mapToObj(d -> Verilog.resizeUnsigned("digit" + d, bits(d), 0, sumBits))
                    .toList(),
                " + "))
        .with(
            "remainder",
            Verilog.choose(
                "digit_sum",
                sumBits,
                IntStream.rangeClosed(0, largestSum)
                    .mapToObj(s -> Verilog.literal(bankBits, s % layout.banks()))
                    .toList()))
        .with("firstPass", Verilog.literal(digits, 1L << layout.digitOf(0)))
        .with("lastDigit", layout.digitOf(digits - 1))
        .with("nextPass", digits == 1 ? "pass" : shifted)
        .with("moded", engine.modes().size() > 1)
        .with("modeBits", Factors.counterBits(engine.modes().size()))
        .with("topDigit", digits - 1)
        .with(
            "nextMode",
            byPass(
                Factors.counterBits(engine.modes().size()),
                d -> engine.modeOfPass().get((layout.digitOf(d) + 1) % digits)))
        .with("indexBits", engine.rom().range() > 1 ? indexBits : 0)
        .with("twiddleStep", byPass(indexBits, d -> d == 0 ? 0 : layout.twiddleStep(d)))
        .with(
            "skip", byPass(addressBits, d -> 1 + (layout.radices().get(d) - 1) * layout.stride(d)))
        .with("mixed", layout.radices().stream().distinct().count() > 1)
        .with("needsLastPass", engine.word().lastPassDiffers())
        .with("readDelay", engine.readTime() - engine.addressLatency())
        .with("readRotationDelay", engine.readTime() + 2 - engine.addressLatency())
        .with("writeRotationDelay", engine.resultTime() - engine.addressLatency())
        .with("readRotates", engine.toLanes().isPresent())
        .with("writeRotates", engine.toBanks().isPresent())
        .with("spins", layout.spins())
        .with("spunBits", indexBits + bankBits)
        .with("writeDelay", engine.writeTime() - engine.readTime())
        .with("usedDelay", engine.writeTime() - engine.addressLatency())
        .with("twiddleTime", engine.twiddleTime() - (layout.spins() ? 1 : 0))
        .with("writeTime", engine.writeTime());
  }

  /**
   * A bank holds input {@code (bank - rotation) mod banks} of the butterfly; there is a lane of
   * each number too.
   */
  private View bank(int bank, boolean binary) {
    int banks = layout.banks();
    List<String> fields =
        IntStream.range(1, layout.digits())
            .mapToObj(
                d ->
                    "(placed_pass["
                        + d
                        + "] ? "
                        + Verilog.resizeUnsigned("lane" + bank, laneBits(), 0, bits(d))
                        + " : placed"
                        + d
                        + ")")
            .toList();
    String offset =
        Verilog.choose(
            "rotation",
            bankBits,
            IntStream.range(0, banks)
                .mapToObj(r -> "offset" + Math.floorMod(bank - r, banks))
                .toList());
    String used =
        Verilog.choose(
            "rotation",
            bankBits,
            IntStream.range(0, banks)
                .mapToObj(r -> "lane_used[" + Math.floorMod(bank - r, banks) + "]")
                .toList());
    return View.of("n", bank)
        .with(
            "address",
            fields.isEmpty()
                ? Verilog.literal(addressBits, 0)
                : binary ? Verilog.concat(fields) : "base_2 + " + Verilog.operand(offset))
        .with("used", used)
        .with(
            "lane",
            Verilog.literal(laneBits(), bank)
                + " - "
                + Verilog.resizeUnsigned("rotation", bankBits, 0, laneBits()))
        .with("laneUsed", byPass(1, d -> bank < layout.radices().get(d) ? 1 : 0))
        .with(
            "offset",
            byPass(addressBits, d -> bank < layout.radices().get(d) ? bank * layout.stride(d) : 0))
        .with("laneBits", laneBits());
  }

  /** A constant for each digit's pass, picked by the one-hot {@code pass}. */
  private String byPass(int width, IntUnaryOperator constant) {
    List<Integer> values = IntStream.range(0, layout.digits()).map(constant).boxed().toList();
    if (values.stream().distinct().count() == 1) {
      return Verilog.literal(width, values.get(0));
    }
    return Verilog.wrap(
        IntStream.range(0, values.size())
            .filter(d -> values.get(d) != 0)
            .mapToObj(
                d ->
                    width == 1
                        ? "pass[" + d + "]"
                        : "({"
                            + width
                            + "{pass["
                            + d
                            + "]}} & "
                            + Verilog.literal(width, values.get(d))
                            + ")")
            .toList(),
        " | ");
  }

  /** Bits of a lane's number that reach an address. */
  private int laneBits() {
    return IntStream.range(1, layout.digits()).map(this::bits).max().orElse(1);
  }

  private int bits(int digit) {
    return Factors.counterBits(layout.radices().get(digit));
  }
}
