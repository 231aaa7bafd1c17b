package dev.fftloom.internal.rtl;

import dev.fftloom.internal.design.Reorder;
import dev.fftloom.internal.spec.Factors;
import dev.fftloom.internal.text.View;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The reorder memory's module, with one buffer or two. */
final class ReorderRtl {
  private final Scope scope;
  private final Reorder reorder;
  private final int lanes;
  private final int beats;

  private ReorderRtl(Scope scope, Reorder reorder) {
    this.scope = scope;
    this.reorder = reorder;
    this.lanes = reorder.lanes();
    this.beats = reorder.beats();
  }

  static String define(Scope scope, Reorder reorder) {
    ReorderRtl rtl = new ReorderRtl(scope, reorder);
    return reorder.single()
        ? scope.define("reorder", "reorder_single", rtl.single())
        : scope.define("reorder", "reorder_double", rtl.twoBuffers());
  }

  private View common(int depth, int bankedBits) {
    View view =
        View.of("lanes", lanes)
            .with("beats", beats)
            .with("wordBits", reorder.wordBits())
            .with("busBits", lanes * reorder.wordBits())
            .with("pace", reorder.pace())
            .with("depth", depth)
            .with("addressBits", Factors.counterBits(depth))
            .with("inLead", reorder.inLead())
            .with("outLead", reorder.outLead())
            .with("writeDelay", reorder.inLead() + reorder.toBanks().latency())
            .with("settingBits", reorder.toBanks().settingBits())
            .with("bankedBits", lanes * bankedBits)
            .with("single", reorder.single());
    if (lanes > 1) {
      view.with(
              "toBanks",
              LaneSwitchRtl.instance(
                  scope,
                  reorder.toBanks(),
                  bankedBits,
                  "to_banks",
                  "write_setting",
                  "arranged",
                  "banked"))
          .with(
              "toLanes",
              LaneSwitchRtl.instance(
                  scope,
                  reorder.toLanes(),
                  reorder.wordBits(),
                  "to_lanes",
                  "read_setting",
                  "fetched",
                  "out_data"));
    }
    return view;
  }

  private View single() {
    int bits = Factors.counterBits(beats);
    int settingBits = Factors.ceilLog2(reorder.exchanged());
    Integer[] laneOfBank = new Integer[lanes];
    String[] setting = new String[settingBits];
    for (int lane = 0; lane < lanes; lane++) {
      laneOfBank[reorder.bank(reorder.position(0, lane))] = lane;
    }
    List<String> spare = new ArrayList<>();
    for (int bit = 0; bit < bits; bit++) {
      int change =
          reorder.bank(reorder.position(1 << bit, 0)) ^ reorder.bank(reorder.position(0, 0));
      if (change != 0) {
        setting[Integer.numberOfTrailingZeros(change)] = "in_beat[" + bit + "]";
      } else {
        spare.add("in_beat[" + bit + "]");
      }
    }
    List<View> banks =
        IntStream.range(0, lanes)
            .mapToObj(
                bank ->
                    View.of("n", bank)
                        .with("data", Verilog.word("banked", bank, reorder.wordBits()))
                        .with("write", masked("write", 0, bank))
                        .with("read", masked("read", 1, bank)))
            .toList();
    return common(beats, reorder.wordBits())
        .with("patterns", reorder.patterns().size())
        .with("banks", banks)
        .with("arranged", LaneSwitchRtl.runs("in_data", List.of(laneOfBank), reorder.wordBits()))
        .with("spare", Verilog.wrap(spare, ", "))
        .with("writeSetting", lanes == 1 ? "" : Verilog.concat(List.of(setting)))
        .with(
            "readSetting",
            lanes == 1 ? "" : Verilog.bits("read_beat", bits - settingBits, settingBits))
        .with("writeBase", base("write", 0))
        .with("readBase", base("read", 1));
  }

  private String base(String side, int ahead) {
    return byPattern(
        side, ahead, pattern -> LaneSwitchRtl.runs(side + "_beat", pattern.sources(), 1));
  }

  private String masked(String side, int ahead, int bank) {
    int bits = Factors.counterBits(beats);
    String mask =
        byPattern(side, ahead, pattern -> Verilog.literal(bits, pattern.masks().get(bank)));
    return side
        + "_base"
        + (mask.equals(Verilog.literal(bits, 0)) ? "" : " ^ " + Verilog.operand(mask));
  }

  private String byPattern(String side, int ahead, Function<Reorder.Pattern, String> value) {
    int count = reorder.patterns().size();
    return Verilog.choose(
        side + "_pattern",
        Factors.counterBits(count),
        IntStream.range(0, count)
            .mapToObj(f -> value.apply(reorder.patterns().get((f + ahead) % count)))
            .toList());
  }

  /** Position {@code p} is word {@code p / P} of bank {@code (p + p / lcm(P, M)) mod P}. */
  private View twoBuffers() {
    int addressBits = Factors.counterBits(2L * beats);
    int wordBits = reorder.wordBits();
    int laneBits = Factors.counterBits(lanes);
    int common = Factors.gcd(lanes, beats);
    boolean wraps = reorder.offset() % beats != 0;
    String[] arranged = new String[lanes];
    List<View> banks = new ArrayList<>();
    for (int part = 0; part < lanes; part++) {
      int lane = Math.floorMod(part - reorder.offset() / beats, lanes);
      String word = Verilog.word("in_data", lane, wordBits);
      String other = Verilog.word("in_data", Math.floorMod(lane - 1, lanes), wordBits);
      arranged[(part * beats + part / (lanes / common)) % lanes] =
          "{address"
              + part
              + ", "
              + (wraps && lanes > 1 ? "wrapped_2 ? " + other + " : " : "")
              + word
              + "}";
      int spill = part * beats % lanes;
      String start = Verilog.literal(addressBits, (long) part * beats / lanes);
      String carried =
          spill == 0
              ? start
              : "(column >= "
                  + Verilog.literal(laneBits, lanes - spill)
                  + " ? "
                  + Verilog.literal(addressBits, (long) part * beats / lanes + 1)
                  + " : "
                  + start
                  + ")";
      banks.add(
          View.of("n", part)
              .with("start", carried)
              .with("data", Verilog.bits("banked", part * (addressBits + wordBits), wordBits))
              .with(
                  "write",
                  Verilog.bits("banked", part * (addressBits + wordBits) + wordBits, addressBits))
              .with("read", "read_address"));
    }
    OdometerRtl counter =
        new OdometerRtl(reorder.bins(), 0)
            .divided(
                "quotient",
                addressBits,
                lanes > 1 ? "remainder" : "",
                reorder.bins(),
                reorder.offset() % beats,
                lanes);
    return common(2 * beats, addressBits + wordBits)
        .with("banks", banks)
        .with("arranged", Verilog.concat(List.of(arranged)))
        .with("laneBits", laneBits)
        .with(
            "counter",
            counter.define(
                scope,
                "position_counter",
                "The output position of lane 0 in each beat, divided by the number of lanes."))
        .with("positionBits", counter.positionBits())
        .with("wraps", wraps)
        .with("rows", beats / lanes)
        .with("spill", beats % lanes)
        .with("complement", lanes - beats % lanes)
        .with("run", beats / common)
        .with("runs", common)
        .with(
            "readSetting",
            Verilog.resizeUnsigned("read_run", Factors.counterBits(common), 0, laneBits))
        .with(
            "readBeat",
            Verilog.resizeUnsigned("read_beat", Factors.counterBits(beats), 0, addressBits));
  }
}
