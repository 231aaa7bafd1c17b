package dev.fftloom.internal.rtl;

import dev.fftloom.internal.design.Backend;
import dev.fftloom.internal.design.BlockScaler;
import dev.fftloom.internal.design.Reorder;
import dev.fftloom.internal.design.Rounder;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.spec.Words;
import dev.fftloom.internal.text.View;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds the rounding, the reordering and the narrowing to a top module. */
final class BackendRtl {
  private final Structure top;
  private final Scope scope;
  private final Backend backend;
  private final int lanes;
  private String valid;
  private String data;

  /** How far {@code valid} runs ahead of {@code data}. */
  private int lead;

  BackendRtl(Structure top, Backend backend, int lanes, String valid, String data) {
    this.top = top;
    this.scope = top.scope();
    this.backend = backend;
    this.lanes = lanes;
    this.valid = valid;
    this.data = data;
    this.lead = backend.inLead();
  }

  /** The valid bit of {@link #data}, in the same cycle, once {@link #build} has run. */
  String valid() {
    return valid;
  }

  /** Rounded words, each {@code {overflow, im, re}}. */
  String data() {
    return data;
  }

  /** Adds the modules, and returns the signal with each beat's exponent, or "" if there is none. */
  String build() {
    String exponent = "";
    if (backend.scaler().isPresent()) {
      exponent = blockScale(backend.scaler().get());
    } else {
      round();
      backend.reorder().ifPresent(this::reorder);
    }
    valid = top.validDelay("result_valid", lead, valid);
    if (backend.pace() > 1) {
      top.comment("One word at a time.");
      int bits = backend.rounder().wordBits();
      String module =
          scope.define(
              "serializer",
              "serializer",
              View.of("lanes", lanes).with("wordBits", bits).with("busBits", lanes * bits));
      chain(module, "serializer", "serial", bits);
    }
    return exponent;
  }

  private void chain(String module, String instance, String stem, int bits) {
    top.wire(stem + "_valid", 0);
    top.wire(stem + "_data", bits);
    top.controlled(module, instance)
        .to("in_valid", valid)
        .to("in_data", data)
        .to("out_valid", stem + "_valid")
        .to("out_data", stem + "_data");
    valid = stem + "_valid";
    data = stem + "_data";
  }

  private void round() {
    Rounder rounder = backend.rounder();
    int drop = rounder.drop();
    int bits = Math.max(rounder.inWidth(), drop + 1) + (rounder.adds() ? 1 : 0);
    int kept = bits - drop;
    String half = Verilog.literal(bits, drop == 0 ? 0 : 1L << (drop - 1));
    List<View> parts =
        Stream.of("re", "im")
            .map(
                part ->
                    View.of("name", part)
                        .with("value", Verilog.resize("x_" + part, rounder.inWidth(), 0, bits))
                        .with(
                            "addend",
                            rounder.rounding() == Spec.Rounding.HALF_UP
                                ? half
                                : "(wide_"
                                    + part
                                    + "["
                                    + drop
                                    + "] ? "
                                    + half
                                    + " : "
                                    + Verilog.literal(bits, (1L << drop >> 1) - 1)
                                    + ")")
                        .with(
                            "result",
                            Verilog.resize("rounded_" + part, kept, 0, rounder.outWidth())))
            .toList();
    View view =
        View.of("r", rounder)
            .with("rule", Words.of(rounder.rounding()))
            .with("bits", bits)
            .with("kept", kept)
            .with("parts", parts)
            .with("high", "[" + (bits - 1) + ":" + drop + "]")
            .with("saturates", kept > rounder.outWidth())
            .with("sign", kept - 1)
            .with("head", "[" + (kept - 1) + ":" + (rounder.outWidth() - 1) + "]")
            .with("rest", rounder.outWidth() - 1);
    top.comment("Rounding and saturation.");
    eachLane(
        "rounding",
        "Rounds and saturates every lane.",
        scope.define("rounder", "rounder", view),
        "rounder",
        rounder.inWidth(),
        rounder.wordBits(),
        "",
        0);
    lead += rounder.latency();
  }

  /**
   * Adds a module with one instance for each lane, which all see the same exponent if there is one.
   */
  private void eachLane(
      String kind,
      String purpose,
      String module,
      String stem,
      int inWidth,
      int outBits,
      String exponent,
      int exponentBits) {
    Structure all = new Structure(scope, false);
    all.input("in_data", 2 * lanes * inWidth);
    if (exponentBits > 0) {
      all.input("exponent", exponentBits);
    }
    all.output("out_data", lanes * outBits);
    List<String> words = new ArrayList<>();
    for (int lane = 0; lane < lanes; lane++) {
      words.add(all.wire("word" + lane, outBits));
      Instance instance =
          all.clocked(module, stem + lane)
              .lane("x", "in_data", lane, inWidth)
              .to("y", "word" + lane);
      if (exponentBits > 0) {
        instance.same("exponent");
      }
    }
    all.gather("out_data", words);
    top.wire(kind + "_data", lanes * outBits);
    Instance instance =
        top.clocked(all.define(kind, purpose), kind)
            .to("in_data", data)
            .to("out_data", kind + "_data");
    if (exponentBits > 0) {
      instance.to("exponent", exponent);
    }
    data = kind + "_data";
  }

  private void reorder(Reorder reorder) {
    int bits = lanes * reorder.wordBits();
    if (reorder.wired() && reorder.offset() == 0 && backend.dataDelay() == 0) {
      return;
    }
    top.comment("Bins into the output's order.");
    data = top.delay("unordered_data", bits, backend.dataDelay(), data);
    lead += backend.dataDelay();
    if (reorder.wired()) {
      List<Integer> sources =
          IntStream.range(0, lanes)
              .map(lane -> Math.floorMod(lane - reorder.offset(), lanes))
              .boxed()
              .toList();
      data = top.wire("ordered_data", bits, LaneSwitchRtl.runs(data, sources, reorder.wordBits()));
      return;
    }
    valid = top.validDelay("unordered_valid", lead - reorder.inLead(), valid);
    chain(ReorderRtl.define(scope, reorder), "reorder", "ordered", bits);
    lead = reorder.outLead();
  }

  private String blockScale(BlockScaler scaler) {
    Reorder reorder = backend.reorder().orElseThrow();
    int bits = scaler.exponentBits();
    top.comment("Each frame's exponent, from its peak.");
    if (scaler.maxExponent() == 0) {
      top.wire("peak_exponent", bits, Verilog.literal(bits, 0));
    } else {
      String present = top.validDelay("peak_valid", lead, valid);
      top.wire("peak_exponent", bits);
      top.controlled(BlockScalerRtl.peak(scope, scaler, reorder.beats()), "peak_finder")
          .to("in_valid", present)
          .to("in_data", data)
          .to("exponent", "peak_exponent");
    }
    String exponent =
        top.delay(
            "frame_exponent",
            bits,
            backend.dataDelay() + reorder.turnaround() - scaler.peakLatency(),
            "peak_exponent");
    reorder(reorder);
    top.comment("The shift by that exponent.");
    eachLane(
        "scaling",
        "Shifts every lane right by the frame's exponent.",
        BlockScalerRtl.shifter(scope, scaler),
        "shifter",
        scaler.in().width(),
        2 * scaler.shiftedWidth(),
        exponent,
        bits);
    lead += scaler.shiftLatency();
    round();
    return top.delay(
        "result_exponent",
        bits,
        scaler.shiftLatency() + backend.rounder().latency() + (backend.pace() > 1 ? 1 : 0),
        exponent);
  }
}
