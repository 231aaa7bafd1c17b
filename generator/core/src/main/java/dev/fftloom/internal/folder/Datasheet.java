package dev.fftloom.internal.folder;

import dev.fftloom.internal.design.Design;
import dev.fftloom.internal.rtl.CorePorts;
import dev.fftloom.internal.rtl.Rtl;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.spec.Words;
import dev.fftloom.internal.text.Templates;
import dev.fftloom.internal.text.View;
import java.util.List;
import java.util.stream.Collectors;

/** The one-page datasheet in a core's folder. */
final class Datasheet {
  private Datasheet() {}

  static String render(Design design, Rtl rtl) {
    Spec spec = design.spec();
    CorePorts ports = CorePorts.of(design);
    List<View> chips =
        rtl.chips().stream()
            .map(
                chip ->
                    View.of("chip", chip)
                        .with(
                            "inputs",
                            chip.inputs() == 0
                                ? "the core's port"
                                : Words.count(chip.inputs(), "link"))
                        .with(
                            "outputs",
                            chip.link()
                                .map(
                                    link ->
                                        Words.count(chip.outputs(), "link")
                                            + " of "
                                            + link.dataBits()
                                            + " bits ("
                                            + Words.count(link.lanes(), "sample")
                                            + " of 2 x "
                                            + link.width()
                                            + ")")
                                .orElse("the core's port")))
            .toList();
    return Templates.render(
        "folder/datasheet",
        View.of("spec", spec)
            .with("title", Rtl.describe(spec))
            .with("version", Templates.VERSION)
            .with(
                "ports",
                ports.all().stream()
                    .map(port -> View.of("port", port).with("meaning", meaning(port.name(), ports)))
                    .toList())
            .with("inStep", CorePorts.padded(spec.inputWidth()))
            .with("outStep", CorePorts.padded(spec.outputWidth()))
            .with("inPacking", packing(spec.inputWidth(), spec.samplesPerClock()))
            .with("outPacking", packing(spec.outputWidth(), spec.samplesPerClock()))
            .with("direction", Words.of(spec.direction()))
            .with("order", Words.of(spec.order()))
            .with("rounding", Words.of(spec.rounding()))
            .with("firstBin", spec.size() - spec.size() / 2)
            .with("latency", design.latency())
            .with("interval", design.interval())
            .with("estimate", Estimate.of(design).describe())
            .with("chips", chips));
  }

  private static String packing(int width, int slots) {
    int step = CorePorts.padded(width);
    return "re `["
        + (width - 1)
        + ":0]`, im `["
        + (step + width - 1)
        + ":"
        + step
        + "]`"
        + (slots > 1 ? ", and each further slot " + 2 * step + " bits higher" : "");
  }

  private static String meaning(String port, CorePorts ports) {
    return switch (port) {
      case "aclk" -> "the clock";
      case "aresetn" -> "synchronous, active low; two cycles discard all frames under way";
      case "s_axis_tvalid" -> "may pause on any beat";
      case "s_axis_tready", "m_axis_tvalid" -> "comes from registers alone";
      case "m_axis_tready" -> "may stall on any beat";
      case "s_axis_tdata" -> "samples";
      case "m_axis_tdata" -> "bins";
      case "s_axis_tlast" -> "only drives the two events: frames are counted";
      case "m_axis_tlast" -> "the last beat of a frame";
      case "s_axis_tuser" -> "`inverse` `[0]`, read on a frame's first beat";
      case "m_axis_tuser" ->
          ports.outputUser().stream()
              .map(
                  f ->
                      "`"
                          + f.name()
                          + "` `["
                          + (f.width() > 1 ? (f.lsb() + f.width() - 1) + ":" : "")
                          + f.lsb()
                          + "]`")
              .collect(Collectors.joining(", "));
      case "event_tlast_missing" -> "a pulse: a frame's last beat had no `s_axis_tlast`";
      default -> "a pulse: another beat had `s_axis_tlast`";
    };
  }
}
