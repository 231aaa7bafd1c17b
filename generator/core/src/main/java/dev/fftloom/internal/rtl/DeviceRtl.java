package dev.fftloom.internal.rtl;

import dev.fftloom.internal.design.Design;
import dev.fftloom.internal.design.Device;
import dev.fftloom.internal.design.IterativeEngine;
import dev.fftloom.internal.design.Layer;
import dev.fftloom.internal.spec.Factors;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.text.View;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The top module of one kind of device, which for an uncut core is the core's own. */
final class DeviceRtl {
  private final Design design;
  private final Spec spec;
  private final Device device;
  private final CorePorts ports;
  private final boolean root;
  private final Scope scope;
  private final Structure top;

  DeviceRtl(Library library, Design design, Device device) {
    this.design = design;
    this.spec = design.spec();
    this.device = device;
    this.ports = CorePorts.of(design);
    this.root = device.count() == 1;
    this.scope = new Scope(library, !root || ports.backpressure());
    this.top = new Structure(scope, "aclk");
  }

  /** Each of the links that a device reads. */
  static Link inputLink(Design design, Device device) {
    return new Link(
        device.lanes() / Math.max(1, device.links()),
        device.in().width(),
        CorePorts.of(design).runtime());
  }

  /** The link that a device other than the last one drives. */
  static Link outputLink(Design design, Device device) {
    return new Link(device.lanes(), device.out().width(), CorePorts.of(design).runtime());
  }

  /** The prefix of the ports of one of a device's input links. */
  static String side(Device device, int link) {
    return device.hasProcessors() ? "s" : "s" + link;
  }

  String define(String kind, String purpose) {
    CorePorts.clock().forEach(top::port);
    top.reset();
    List<String> ready = new ArrayList<>();
    if (scope.getStalls()) {
      top.comment("While the output is stalled, this registered enable holds the pipeline.");
      ready.add(top.wire("en", 0));
    }
    boolean throttled = device.hasProcessors() && design.engine() instanceof IterativeEngine;
    if (throttled) {
      ready.add(top.wire("engine_ready", 0));
    }
    input(ready.isEmpty() ? "1'b1" : String.join(" && ", ready));
    String valid = "sample_valid";
    String data = "sample_data";
    if (device.hasProcessors()) {
      top.comment("The processors.");
      top.wire("spectra_valid", 0);
      top.wire("spectra_data", device.lanes() * design.engine().out().bits());
      Instance engine =
          top.controlled(EngineRtl.define(scope, design, device.lanes()), "engine")
              .to("in_valid", valid);
      (throttled ? engine.to("in_ready", "engine_ready") : engine)
          .to("in_data", data)
          .to("out_valid", "spectra_valid")
          .to("out_data", "spectra_data");
      valid = "spectra_valid";
      data = "spectra_data";
    }
    for (Layer layer : device.layers()) {
      top.comment("Combination layer " + layer.number() + ", radix " + layer.radix() + ".");
      String joined =
          top.wire("layer" + layer.number() + "_data", device.lanes() * layer.out().bits());
      top.controlled(
              LayerRtl.define(
                  scope, layer, design.engine().bins(), layer.stride() / device.count()),
              "combination" + layer.number())
          .to("in_valid", valid)
          .to("in_data", data)
          .to("out_data", joined);
      data = joined;
    }
    output(valid, data);
    if (!design.partitioned()) {
      CorePorts.events().forEach(top::port);
    }
    return top.define(kind, purpose);
  }

  private void input(String ready) {
    if (!design.partitioned()) {
      ports.slave().forEach(top::port);
      PortsRtl.input(top, ports, ready);
      return;
    }
    Link link = inputLink(design, device);
    int links = Math.max(1, device.links());
    int wordBits = device.in().bits();
    List<Port> linkPorts =
        IntStream.range(0, links)
            .mapToObj(i -> link.ports(side(device, i), true))
            .flatMap(List::stream)
            .toList();
    linkPorts.forEach(top::port);
    String module =
        scope.define(
            "link_receiver" + links,
            "link_receiver",
            link.view()
                .with("ports", linkPorts)
                .with("links", links)
                .with("sides", IntStream.range(0, links).mapToObj(i -> side(device, i)).toList())
                .with("pace", design.backend().pace())
                .with("outBits", device.lanes() * wordBits)
                .with(
                    "lanes",
                    Verilog.concat(
                        device.lanes(),
                        lane -> Verilog.word("beat" + lane % links, lane / links, wordBits))));
    top.comment(links == 1 ? "The input link." : "The input links.");
    top.wire("sample_valid", 0);
    top.wire("sample_data", device.lanes() * wordBits);
    if (link.user()) {
      top.wire("sample_inverse", 0);
    }
    Instance receiver = top.controlled(module, "receiver").to("ready", ready);
    linkPorts.forEach(port -> receiver.same(port.name()));
    receiver.to("out_valid", "sample_valid").to("out_data", "sample_data");
    if (link.user()) {
      receiver.to("out_inverse", "sample_inverse");
    }
  }

  private void output(String valid, String data) {
    if (root) {
      BackendRtl backend = new BackendRtl(top, design.backend(), device.lanes(), valid, data);
      String exponent = backend.build();
      directions(backend.valid(), spec.beatsPerFrame());
      ports.master().forEach(top::port);
      PortsRtl.output(top, ports, design, backend.valid(), backend.data(), exponent);
      return;
    }
    String present = top.validDelay("result_valid", device.outLead(), valid);
    directions(present, spec.processorSize());
    Link link = outputLink(design, device);
    link.ports("m", false).forEach(top::port);
    top.comment("The output link.");
    sender(top, link, spec, "sender", "m_axis", "en", present, data, "result_inverse");
  }

  /**
   * Adds a link's sending end, which takes a beat whenever {@code valid} and {@code ready} are
   * high.
   */
  static void sender(
      Structure top,
      Link link,
      Spec spec,
      String name,
      String stem,
      String ready,
      String valid,
      String data,
      String inverse) {
    String module =
        top.scope()
            .free()
            .define(
                "link_sender",
                "link_sender",
                link.view()
                    .with("ports", link.ports("m", false))
                    .with("beats", spec.processorSize())
                    .with("beatBits", link.payloadBits() + (link.user() ? 2 : 1)));
    Instance sender =
        top.instance(module, name)
            .to("clk", "aclk")
            .to("rst", "rst || !aresetn")
            .to("in_valid", valid)
            .to("in_ready", ready)
            .to("in_data", data);
    link.connect(link.user() ? sender.to("in_inverse", inverse) : sender, "m", stem);
  }

  /** Carries each frame's direction past the pipeline, to {@code result_inverse}. */
  private void directions(String outValid, int outBeats) {
    if (!ports.runtime()) {
      return;
    }
    int frames = 1 << Factors.ceilLog2(design.latency() / spec.processorSize() + 4L);
    top.comment("Each frame's direction waits here for its results.");
    top.wire("result_inverse", 0);
    top.controlled(
            scope.define(
                "direction_queue",
                "direction_queue",
                View.of("frames", frames)
                    .with("inBeats", spec.processorSize())
                    .with("outBeats", outBeats)),
            "direction_queue")
        .to("in_valid", "sample_valid")
        .to("in_inverse", "sample_inverse")
        .to("out_valid", outValid)
        .to("out_inverse", "result_inverse");
  }
}
