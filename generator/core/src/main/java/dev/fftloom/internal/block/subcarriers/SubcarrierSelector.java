package dev.fftloom.internal.block.subcarriers;

import dev.fftloom.internal.family.Cost;
import dev.fftloom.internal.netlist.Definition;
import dev.fftloom.internal.netlist.Domain;
import dev.fftloom.internal.netlist.Instance;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Selection;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Delay;
import dev.fftloom.internal.plan.Subcarriers;
import dev.fftloom.internal.stream.Block;
import dev.fftloom.internal.stream.BlockModel;
import dev.fftloom.internal.stream.DataStream;
import dev.fftloom.internal.stream.Figure;
import dev.fftloom.internal.stream.Frame;
import dev.fftloom.internal.stream.Sizes;
import dev.fftloom.internal.stream.TopModule;
import dev.fftloom.internal.stream.Wires;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;

/**
 * Keeps only the subcarriers of a frame in centered order. With several lanes, each beat that
 * leaves is cut from two that came in, and the last is padded with zeros.
 */
public record SubcarrierSelector(Grid grid) implements Block {
  /**
   * The beat that is held, what is known about it, and the beat that leaves. Each of the {@code
   * carried} goes along with them.
   */
  public record SubcarrierSelectorView(
      Type beat, boolean joins, String wanted, String last, boolean ends, List<Carried> carried) {}

  /** A word that is registered with the held beat, and perhaps again with the one that leaves. */
  public record Carried(String name, Type type, String value, boolean leaves) {}

  /** The register of the beat that leaves. */
  public record SelectedBeatView(String value) {}

  private DataStream in() {
    return grid.all();
  }

  /** Whether a beat waits for the next, which has the rest of its subcarriers. */
  private boolean joins() {
    return grid.lanes() > 1;
  }

  @Override
  public DataStream out() {
    DataStream port = grid.port().withLead(0);
    return in().exponent().map(exponent -> port.withExponent(exponent.most())).orElse(port);
  }

  /** A frame's last beat has no next one to wait for. */
  @Override
  public int latency() {
    int first = grid.firstRow(grid.own()) * in().channels().multiplexed();
    return first * in().pace() + (joins() && first < in().beats() - 1 ? in().pace() + 1 : 2);
  }

  @Override
  public int droppedCycles() {
    return (in().beats() - 1) * in().pace() + 3 - latency() - out().beats();
  }

  @Override
  public int cyclesBySize() {
    return latency();
  }

  @Override
  public Cost cost() {
    return grid.cost();
  }

  @Override
  public BlockModel model() {
    int[] places = grid.places();
    Frame kept = new Frame(places.length);
    return BlockModel.mapping(frame -> kept.gather(frame, places));
  }

  @Override
  public Optional<Figure> figure() {
    return Figure.plain("select", grid.own().count() + " subcarriers");
  }

  @Override
  public Wires addTo(TopModule top, Wires wires) {
    top.module().comment("Only the subcarriers go on.");
    Wires due =
        wires.withoutLast().leading(top, in(), 0, "centered").described(top, in(), "centered");
    Optional<String> exponent =
        in().exponent()
            .map(
                own ->
                    Delay.of(
                        top.module(),
                        top.name("centered_exponent"),
                        Type.bits(own.bits()),
                        own.lead(),
                        wires.exponent().orElseThrow()));
    Instance instance = due.into(top.instance(define(top.domain()), "subcarrier_selector"));
    Wires selected = due.from(instance, top.name("selected"), out()).sizedBy(top, instance, out());
    if (instance.module().has("out_end")) {
      instance.drives("out_end", top.name("selected_end"));
      selected = selected.withEnd(top.name("selected_end"));
    }
    if (exponent.isPresent()) {
      instance
          .to("in_exponent", exponent.get())
          .drives("out_exponent", top.name("selected_exponent"));
      selected = selected.withExponent(top.name("selected_exponent"));
    }
    return selected;
  }

  private Definition define(Domain domain) {
    boolean ends = in().sizes().choice() == Sizes.Choice.DRAINED;
    ModuleBuilder module =
        domain.module(
            "subcarrier_selector",
            "Keeps the subcarriers of each frame, whose bins come in centered order."
                + (joins()
                    ? " A beat leaves once the beat after its first subcarrier has come, and the"
                        + " last is padded with zeros."
                    : "")
                + (ends ? " out_end says when the bins that are dropped have all come too." : ""));
    module.input("in_valid", Type.BIT);
    module.input("in_data", in().bus());
    module.outputRegister("out_valid", Type.BIT);
    module.outputRegister("out_data", in().bus());
    module.outputRegister("out_last", Type.BIT);
    if (ends) {
      module.outputRegister("out_end", Type.BIT);
    }
    String size = grid.bySize().size() > 1 ? module.frameSize() : "";
    List<Carried> carried = passed(module, size);
    GridRows rows = new GridRows(module, grid, size, "in_valid");
    String wanted = rows.atPort();
    String last = rows.endOf(rows.from("last_wanted", own -> grid.endRow(own) - 1));
    List<String> lanes = joins() ? lanes(rows, carried, size) : List.of("held");
    module.resettable(new SubcarrierSelectorView(in().bus(), joins(), wanted, last, ends, carried));
    if (joins()) {
      module.wire("both", Type.bits(2 * in().bus().width()), "{in_data, held}");
      module.unread("lanes", List.of("both"), "no subcarrier comes from some of its lanes");
    }
    module.clocked(new SelectedBeatView(grid.beat(module, lanes)));
    return module.define();
  }

  /** Declares the ports of the words that describe a frame. */
  private List<Carried> passed(ModuleBuilder module, String size) {
    List<Carried> carried = new ArrayList<>();
    BiConsumer<String, Type> port =
        (name, type) -> {
          module.input("in_" + name, type);
          carried.add(new Carried(name, type, "in_" + name, true));
        };
    if (in().descriptor().varies()) {
      port.accept("descriptor", in().descriptor().type());
    }
    in().exponent().ifPresent(own -> port.accept("exponent", Type.bits(own.bits())));
    if (in().sizes().seamless()) {
      carried.add(new Carried("size", in().sizes().indexType(), size, true));
    }
    carried.forEach(word -> module.outputRegister("out_" + word.name(), word.type()));
    return carried;
  }

  /**
   * What each lane takes from the two beats. Past bin 0, that is a lane further on if the bin is
   * skipped.
   */
  private List<String> lanes(GridRows rows, List<Carried> carried, String size) {
    int count = grid.lanes();
    if (!in().sizes().seamless()
        && grid.bySize().stream().map(own -> own.start() % count).distinct().count() > 1) {
      carried.add(new Carried("size", in().sizes().indexType(), size, false));
    }
    List<String> lanes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int lane = i;
      IntFunction<String> word =
          further ->
              rows.bySize(
                      "held_size",
                      grid.laneBits(),
                      own ->
                          Verilog.word(
                              "both", own.start() % count + lane + further, grid.laneBits()))
                  .operand();
      List<String> conditions = new ArrayList<>();
      List<String> values = new ArrayList<>();
      if (grid.bySize().stream().anyMatch(own -> (own.count() - 1) % count < lane)) {
        conditions.add(flag(rows, carried, "padding", Subcarriers::count, lane));
        values.add(Verilog.literal(grid.laneBits(), 0));
      }
      if (grid.own().skips()) {
        conditions.add(flag(rows, carried, "positive", own -> own.count() / 2, lane));
        values.add(word.apply(1));
      }
      values.add(word.apply(0));
      lanes.add(new Selection(conditions, values).toString());
    }
    return lanes;
  }

  /** A flag beside the held beat, which says that a lane of the port has got to a subcarrier. */
  private String flag(
      GridRows rows,
      List<Carried> carried,
      String role,
      ToIntFunction<Subcarriers> subcarrier,
      int lane) {
    String name = role + "_lane" + lane;
    carried.add(
        new Carried(
            name,
            Type.BIT,
            rows.from(
                name, own -> grid.firstRow(own) + grid.rowFrom(subcarrier.applyAsInt(own), lane)),
            false));
    return "held_" + name;
  }
}
