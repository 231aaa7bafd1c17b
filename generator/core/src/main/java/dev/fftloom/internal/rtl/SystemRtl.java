package dev.fftloom.internal.rtl;

import dev.fftloom.internal.design.Design;
import dev.fftloom.internal.design.Device;
import dev.fftloom.internal.spec.Words;
import dev.fftloom.internal.text.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A partitioned core: the source device, and a top module that links all the devices. */
final class SystemRtl {
  private final Library library;
  private final Design design;
  private final CorePorts ports;
  private final Scope scope;
  private final Structure top;
  private final List<Rtl.Chip> chips = new ArrayList<>();

  SystemRtl(Library library, Design design) {
    this.library = library;
    this.design = design;
    this.ports = CorePorts.of(design);
    this.scope = new Scope(library, false);
    this.top = new Structure(scope, "aclk");
  }

  /** The kinds of device, in the order that data meets them, once {@link #define} has run. */
  List<Rtl.Chip> chips() {
    return chips;
  }

  String define(String purpose) {
    ports.all().forEach(top::port);
    List<Device> devices = design.devices();
    Device first = devices.get(0);
    Link feed = DeviceRtl.inputLink(design, first);
    String source = source(first.count(), feed);
    chips.add(
        new Rtl.Chip(
            source,
            "source selection",
            1,
            0,
            first.count(),
            Optional.of(feed),
            library.closure(source)));
    List<String> feeds = IntStream.range(0, first.count()).mapToObj(i -> "source_" + i).toList();
    top.comment("Source selection.");
    feeds.forEach(stem -> wires(feed, stem + "_tx"));
    Instance selection = top.instance(source, "source").same("aclk", "aresetn");
    Stream.concat(ports.slave().stream(), CorePorts.events().stream())
        .forEach(port -> selection.same(port.name()));
    IntStream.range(0, first.count())
        .forEach(i -> feed.connect(selection, "m" + i, feeds.get(i) + "_tx"));
    List<String> stems = feeds;
    for (int i = 0; i < devices.size(); i++) {
      stems = level(devices.get(i), devices.size() - i, stems);
    }
    return top.define("", purpose);
  }

  /**
   * Adds every device of one kind with its input links, and returns the stems of their output
   * links.
   */
  private List<String> level(Device device, int number, List<String> inputs) {
    boolean root = number == 1;
    String role = role(device);
    String module =
        new DeviceRtl(library, design, device)
            .define(
                "device" + number,
                "A device that holds " + role + ". The system has " + device.count() + " of it.");
    Link in = DeviceRtl.inputLink(design, device);
    Link out = DeviceRtl.outputLink(design, device);
    int links = Math.max(1, device.links());
    chips.add(
        new Rtl.Chip(
            module,
            role,
            device.count(),
            links,
            root ? 0 : 1,
            root ? Optional.empty() : Optional.of(out),
            library.closure(module)));
    List<String> stems = new ArrayList<>();
    for (int index = 0; index < device.count(); index++) {
      String name = "device" + number + "_" + index;
      int own = index;
      List<String> sources =
          IntStream.range(0, links)
              .mapToObj(link -> inputs.get(own + link * device.count()))
              .toList();
      top.comment("Device " + number + ", copy " + index + ".");
      sources.forEach(stem -> link(in, stem));
      if (!root) {
        wires(out, name + "_tx");
      }
      Instance instance = top.instance(module, name).same("aclk", "aresetn");
      IntStream.range(0, links)
          .forEach(
              link ->
                  in.connect(instance, DeviceRtl.side(device, link), sources.get(link) + "_rx"));
      if (root) {
        ports.master().forEach(port -> instance.same(port.name()));
      } else {
        out.connect(instance, "m", name + "_tx");
      }
      stems.add(name);
    }
    return stems;
  }

  private static String role(Device device) {
    List<String> parts = new ArrayList<>();
    if (device.hasProcessors()) {
      parts.add(Words.count(device.lanes(), "processor"));
    }
    device.layers().forEach(layer -> parts.add("layer " + layer.number()));
    if (device.count() == 1) {
      parts.add("the output");
    }
    return String.join(" and ", parts);
  }

  private void wires(Link link, String stem) {
    link.ports("s", true)
        .forEach(port -> top.wire(stem + port.name().substring("s_axis".length()), port.width()));
  }

  private void link(Link link, String stem) {
    wires(link, stem + "_rx");
    Instance instance =
        top.instance(scope.define("link", "link", View.of("user", link.user())), stem + "_link")
            .parameter("WIDTH", link.dataBits())
            .same("aclk", "aresetn");
    link.connect(instance, "s", stem + "_tx");
    link.connect(instance, "m", stem + "_rx");
  }

  private String source(int count, Link link) {
    Structure source = new Structure(scope, "aclk");
    CorePorts.clock().forEach(source::port);
    ports.slave().forEach(source::port);
    source.reset();
    source.wire("link_ready", count);
    PortsRtl.input(source, ports, "&link_ready");
    for (int i = 0; i < count; i++) {
      int first = i;
      link.ports("m" + i, false).forEach(source::port);
      source.comment(
          "Link " + i + " takes the samples whose number is " + i + " modulo " + count + ".");
      DeviceRtl.sender(
          source,
          link,
          design.spec(),
          "sender" + i,
          "m" + i + "_axis",
          "link_ready[" + i + "]",
          "sample_valid",
          Verilog.concat(
              link.lanes(),
              lane -> Verilog.word("sample_data", first + lane * count, 2 * link.width())),
          "sample_inverse");
    }
    CorePorts.events().forEach(source::port);
    return source.define(
        "source",
        "Source selection: deals the input's samples out to the "
            + count
            + " devices that hold the processors.");
  }
}
