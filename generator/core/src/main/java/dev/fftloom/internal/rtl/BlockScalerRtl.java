package dev.fftloom.internal.rtl;

import dev.fftloom.internal.design.BlockScaler;
import dev.fftloom.internal.text.View;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The two modules of block floating point. */
final class BlockScalerRtl {
  private BlockScalerRtl() {}

  static String peak(Scope scope, BlockScaler scaler, int beats) {
    int width = scaler.in().width();
    int parts = 2 * scaler.lanes();
    List<List<String>> levels = new ArrayList<>();
    int count = parts;
    for (int level = 0; level < scaler.levels(); level++) {
      String stem = "level" + level + "_";
      int inputs = count;
      count = (count + 3) / 4;
      levels.add(
          IntStream.range(0, count)
              .mapToObj(
                  i ->
                      IntStream.range(4 * i, Math.min(inputs, 4 * i + 4))
                          .mapToObj(j -> stem + j)
                          .collect(Collectors.joining(" | ")))
              .toList());
    }
    int places = scaler.maxExponent();
    int low = scaler.firstPlace() - 3;
    List<Integer> downward = IntStream.iterate(places, e -> e >= 0, e -> e - 1).boxed().toList();
    return scope.define(
        "peak_finder",
        "peak_finder",
        View.of("busBits", parts * width)
            .with("beats", beats)
            .with("latency", scaler.peakLatency())
            .with("places", places)
            .with("headBits", places + 3)
            .with("top", places + 2)
            .with("levels", levels)
            .with("treeDelay", 1 + scaler.levels())
            .with(
                "heads",
                IntStream.range(0, parts)
                    .mapToObj(i -> Verilog.bits("in_data", i * width + low, places + 3))
                    .toList())
            .with(
                "tails",
                low == 0
                    ? ""
                    : Verilog.wrap(
                        IntStream.range(0, parts)
                            .mapToObj(i -> Verilog.bits("in_data", i * width, low))
                            .toList(),
                        ", "))
            .with(
                "windows",
                IntStream.rangeClosed(0, 3)
                    .mapToObj(i -> Verilog.bits("size", 3 - i, places))
                    .toList())
            .with("exponentBits", scaler.exponentBits())
            .with(
                "exponent",
                Verilog.priority(
                    downward.stream().map(e -> "peak[" + (e - 1) + "]").toList(),
                    downward.stream()
                        .map(e -> Verilog.literal(scaler.exponentBits(), e))
                        .toList())));
  }

  static String shifter(Scope scope, BlockScaler scaler) {
    int bits = scaler.in().width() + 2;
    List<View> stages =
        IntStream.range(0, scaler.shiftLatency())
            .mapToObj(
                s -> {
                  int digit = Math.min(2, scaler.exponentBits() - 2 * s);
                  return View.of("n", s + 1)
                      .with("before", s)
                      .with("bits", digit)
                      .with("source", Verilog.bits("exponent", 2 * s, digit))
                      .with("amount", Verilog.resizeUnsigned("digit" + (s + 1), digit, -2 * s, 6));
                })
            .toList();
    int spare = bits - scaler.shiftedWidth();
    return scope.define(
        "shifter",
        "shifter",
        View.of("in", scaler.in().width())
            .with("bits", bits)
            .with("out", scaler.shiftedWidth())
            .with("outBits", 2 * scaler.shiftedWidth())
            .with("exponentBits", scaler.exponentBits())
            .with("stages", stages)
            .with("latency", stages.size())
            .with("spare", spare == 0 ? "" : Verilog.bits("", scaler.shiftedWidth(), spare)));
  }
}
