package dev.fftloom.internal.block.subcarriers;

import dev.fftloom.internal.family.Cost;
import dev.fftloom.internal.family.Luts;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.plan.Subcarriers;
import dev.fftloom.internal.stream.DataStream;
import dev.fftloom.internal.stream.Order;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the subcarriers lie in frames of centered order. A row is one beat of each channel.
 *
 * @param all the stream with every bin
 * @param bySize the subcarriers of each size
 */
public record Grid(DataStream all, List<Subcarriers> bySize) {
  /** The subcarriers of the stream's own size. */
  Subcarriers own() {
    return bySize.get(all.sizes().index());
  }

  int lanes() {
    return all.channelLanes();
  }

  /** The stream with only the subcarriers, whose last beat may be padded. */
  public DataStream port() {
    return all.withOrder(Order.rising(own().rows(lanes()) * lanes(), lanes(), 0))
        .withSizes(all.sizes().withLengths(bySize.stream().map(own -> own.rows(lanes())).toList()));
  }

  /** The words of a frame at the port, without the padding. */
  int portWords() {
    return own().count() * all.channels().count();
  }

  /** The row that has a size's first subcarrier. */
  int firstRow(Subcarriers size) {
    return size.start() / lanes();
  }

  /** The row after the last one in which a beat at the port starts. */
  int endRow(Subcarriers size) {
    return lanes() > 1 ? firstRow(size) + size.rows(lanes()) : size.end();
  }

  /** The first row in which a lane has got to this place. */
  int rowFrom(int place, int lane) {
    return Math.floorDiv(place - lane + lanes() - 1, lanes());
  }

  /** For each word at the port, its place in a frame of all the bins. */
  int[] places() {
    Subcarriers own = own();
    return all.channels()
        .spread(
            IntStream.range(own.start(), own.end())
                .filter(place -> !own.skips() || place != own.centre())
                .toArray());
  }

  /** The bits of one lane, over all its parallel channels. */
  int laneBits() {
    return all.bus().width() / lanes();
  }

  /** A beat of these lanes. If there are several, each is a wire of its own. */
  String beat(ModuleBuilder module, List<String> lanes) {
    return lanes.size() == 1
        ? lanes.get(0)
        : Verilog.concat(
            IntStream.range(0, lanes.size())
                .mapToObj(i -> module.wire("lane" + i, Type.bits(laneBits()), lanes.get(i)))
                .toList());
  }

  /** Its counter and its flags, and a multiplexer for each bit. */
  Cost cost() {
    long ways =
        lanes() == 1
            ? 1
            : bySize.stream().map(own -> own.start() % lanes()).distinct().count()
                * (own().skips() ? 2 : 1);
    return Cost.ofLuts(
        4 * Luts.counter(all.beats()) + Luts.multiplexer((int) ways, all.bus().width()));
  }
}
