package dev.fftloom.internal.block.subcarriers;

import dev.fftloom.internal.family.Cost;
import dev.fftloom.internal.netlist.Definition;
import dev.fftloom.internal.netlist.Domain;
import dev.fftloom.internal.netlist.Instance;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Selection;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.stream.Block;
import dev.fftloom.internal.stream.BlockModel;
import dev.fftloom.internal.stream.DataStream;
import dev.fftloom.internal.stream.Descriptor;
import dev.fftloom.internal.stream.ExactModel;
import dev.fftloom.internal.stream.Figure;
import dev.fftloom.internal.stream.Frame;
import dev.fftloom.internal.stream.Level;
import dev.fftloom.internal.stream.TopModule;
import dev.fftloom.internal.stream.Wires;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Puts zeros around a frame's subcarriers, which makes a frame in centered order. It follows the
 * input port, and makes that wait while the zeros go on.
 *
 * @param paused whether a later block pauses it, and needs to know where frames end
 */
public record SubcarrierMapper(Grid grid, boolean paused) implements Block {
  /** The beat that is held, and the descriptor of the frame that has begun. */
  public record HeldBeatView(Type beat, Optional<Type> descriptor) {}

  /** The handshake. With several lanes, it also keeps the beat before the held one. */
  public record SubcarrierMapperView(Type beat, boolean joins, String takes) {}

  /** A prefix that is held to the {@code most} that its size allows. */
  public record ClampedPrefixView(Type type, String asked, String most) {}

  @Override
  public DataStream out() {
    return grid.all();
  }

  @Override
  public int latency() {
    return 1;
  }

  @Override
  public int cyclesAhead() {
    return latency();
  }

  @Override
  public Cost cost() {
    return grid.cost().plusLuts(out().bus().width());
  }

  @Override
  public Level level(Level before) {
    double share = (double) grid.own().count() / grid.own().size();
    return new Level(
        before.signal() * share, before.peak() * share, before.noise(), before.scale());
  }

  @Override
  public BlockModel model() {
    int[] places = grid.places();
    Frame all = new Frame(out().words());
    return BlockModel.mapping(
        frame -> {
          Arrays.fill(all.re, 0);
          Arrays.fill(all.im, 0);
          for (int i = 0; i < places.length; i++) {
            all.re[places[i]] = frame.re[i];
            all.im[places[i]] = frame.im[i];
          }
          return all.describedAs(frame);
        });
  }

  @Override
  public ExactModel exact() {
    int[] bins = grid.own().bins();
    int parts = 2 * out().channels().count();
    return (values, inverse, next) -> {
      double[] all = new double[2 * out().words()];
      for (int i = 0; i < bins.length; i++) {
        System.arraycopy(values, i * parts, all, bins[i] * parts, parts);
      }
      next.accept(all);
    };
  }

  @Override
  public Optional<Figure> figure() {
    return Figure.plain("map", grid.own().count() + " subcarriers");
  }

  @Override
  public Wires addTo(TopModule top, Wires wires) {
    top.module().comment("Zeros for the bins that are not subcarriers.");
    String ready = top.relayInput(top.name("mapper_ready"));
    top.module()
        .unread(
            top.name("sample_last"),
            List.of(wires.last().orElseThrow()),
            "the mapper counts whole frames");
    Instance instance =
        wires
            .into(top.instance(define(top.domain().free()), "subcarrier_mapper"))
            .to(TopModule.READY, ready)
            .drives("in_ready", top.name("mapper_ready"));
    return wires.from(instance, top.name("mapped"), out());
  }

  private Definition define(Domain domain) {
    Descriptor descriptor = out().descriptor();
    Type beat = out().bus();
    ModuleBuilder module =
        domain.module(
            "subcarrier_mapper",
            "Puts zeros around each frame's subcarriers, and gives all its bins in centered order."
                + " A frame starts a cycle after its first beat has come. A beat leaves only while"
                + " ready is high, and in_valid may be high only with in_ready.");
    module.input(TopModule.READY, Type.BIT);
    module.input("in_valid", Type.BIT);
    module.output("in_ready", Type.BIT);
    module.input("in_data", beat);
    module.output("out_valid", Type.BIT);
    module.output("out_data", beat);
    Optional<Type> type = Optional.of(descriptor).filter(Descriptor::varies).map(Descriptor::type);
    type.ifPresent(
        own -> {
          module.input("in_descriptor", own);
          module.output("out_descriptor", own);
        });
    module.clocked(new HeldBeatView(beat, type));
    String size =
        grid.bySize().size() > 1
            ? module.wire(
                "size", out().sizes().indexType(), descriptor.field(Descriptor.SIZE, "descriptor"))
            : "";
    GridRows rows = new GridRows(module, grid, size, "out_valid");
    boolean joins = grid.lanes() > 1;

    module.resettable(new SubcarrierMapperView(beat, joins, rows.atPort()));
    List<String> lanes =
        IntStream.range(0, grid.lanes()).mapToObj(lane -> lane(rows, size, lane)).toList();
    module.comment("The beat that leaves.");
    module.assign("out_data", grid.beat(module, lanes));
    if (paused) {
      module.output("out_last", Type.BIT);
      module.assign("out_last", "frame_last");
    }
    if (descriptor.has(Descriptor.PREFIX)) {
      Type prefix = Type.bits(descriptor.width(Descriptor.PREFIX));
      module.combinational(
          new ClampedPrefixView(
              prefix,
              descriptor.field(Descriptor.PREFIX, "descriptor"),
              rows.constant(prefix, out().rows().stream().map(count -> count - 1).toList())));
    }
    type.ifPresent(
        own ->
            module.assign(
                "out_descriptor",
                descriptor.changed("descriptor", Map.of(Descriptor.PREFIX, "prefix"), descriptor)));
    return module.define();
  }

  /**
   * What a lane takes from the two beats. Past bin 0, that is a lane further back if the bin is
   * skipped.
   */
  private String lane(GridRows rows, String size, int lane) {
    int count = grid.lanes();
    int bits = grid.laneBits();
    IntFunction<String> word =
        back ->
            rows.bySize(
                    size,
                    bits,
                    own -> Verilog.word("both", count + lane - own.start() % count - back, bits))
                .operand();
    List<String> conditions = new ArrayList<>(List.of(GridRows.not(rows.occupied(lane))));
    List<String> values = new ArrayList<>(List.of(Verilog.literal(bits, 0)));
    if (count > 1 && grid.own().skips()) {
      conditions.add(rows.positive(lane));
      values.add(word.apply(1));
    }
    values.add(count == 1 ? "held" : word.apply(0));
    return new Selection(conditions, values).toString();
  }
}
