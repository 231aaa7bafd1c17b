package dev.fftloom.internal.rtl;

import java.util.ArrayList;
import dev.fftloom.internal.design.LaneSwitch;
import java.util.List;
import dev.fftloom.internal.text.View;
/** A lane switch's module. */
final class LaneSwitchRtl {
  private LaneSwitchRtl() {}

  /** An instance that drives the bus {@code out}. */
  static Instance instance(Scope scope, LaneSwitch network, int wordBits, String name, String setting, String in, String out) {
    List<View> stages = new ArrayList<>();
    String source = "in";
    int low = 0;
    for (int s = 0; s < network.latency(); s++) {
      List<List<Integer>> outputs = network.stages().get(s);
      int values = outputs.get(0).size();
      int bits = network.stageBits(s);
      List<View> cases = new ArrayList<>();
      for (int value = 0; value < values; value++) {
        int chosen = value;
        cases.add(View.of("label", value == values - 1 ? "default" : Verilog.literal(bits, value))
            .with("value", runs(source, outputs.stream().map(options -> options.get(chosen)).toList(), wordBits)));
      }
      source = "stage" + (s + 1);
      stages.add(View.of("name", source).with("cycles", s).with("width", outputs.size() * wordBits).with("bits", bits)
          .with("setting", Verilog.bits("setting", low, bits)).with("cases", cases));
      low += bits;
    }
    String module = scope.define(network.kind() + network.inputs(), "lane_switch", View.of("purpose", network.purpose()).with("latency", network.latency())
        .with("wordBits", wordBits).with("inBits", network.inputs() * wordBits).with("settingBits", low).with("stages", stages)
        .with("last", stages.get(stages.size() - 1)));
    return Instance.clocked(scope, module, name).to("setting", setting).to("in", in).to("out", out);
  }

  /** Lanes of a bus, with neighbours joined into one slice. */
  static String runs(String bus, List<Integer> lanes, int wordBits) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= lanes.size(); i++) {
      if (i == lanes.size() || lanes.get(i) != lanes.get(i - 1) + 1) {
        parts.add(Verilog.bits(bus, lanes.get(start) * wordBits, (i - start) * wordBits));
        start = i;
      }
    }
    return Verilog.concat(parts);
  }
}
