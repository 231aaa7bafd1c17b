package dev.fftloom.internal.rtl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Templates share their port lists and their counters, so some sizes leave a signal unread. This
 * names each such signal in a wire whose name tells linters that it is unread on purpose.
 */
final class UnusedSignals {
  private static final Pattern INPUT =
      Pattern.compile("^ +input +wire +(?:signed +)?(?:\\[\\d+:0] +)?(\\w+)", Pattern.MULTILINE);
  private static final Pattern COUNTER_OUTPUT =
      Pattern.compile("\\.(?:count|last|position)\\((\\w+)\\)");
  private static final Pattern NAME = Pattern.compile("//.*|(?<![\\w.'])([A-Za-z_]\\w*)");

  private UnusedSignals() {}

  static String sink(String module) {
    Map<String, Integer> mentions = new HashMap<>();
    NAME.matcher(module)
        .results()
        .filter(m -> m.group(1) != null)
        .forEach(m -> mentions.merge(m.group(1), 1, Integer::sum));
    List<String> unused = new ArrayList<>();
    INPUT
        .matcher(module)
        .results()
        .map(m -> m.group(1))
        .filter(n -> mentions.getOrDefault(n, 0) == 1)
        .forEach(unused::add);
    COUNTER_OUTPUT
        .matcher(module)
        .results()
        .map(m -> m.group(1))
        .filter(n -> mentions.getOrDefault(n, 0) == 2)
        .forEach(unused::add);
    if (unused.isEmpty()) {
      return module;
    }
    String body = module.substring(0, module.lastIndexOf("endmodule")).stripTrailing();
    return body
        + "\n\n  wire unused_signals = &{1'b0, "
        + Verilog.wrap(unused, ", ")
        + "};\nendmodule\n";
  }
}
