package dev.fftloom.internal.design;

import dev.fftloom.internal.datapath.CoefficientKind;
import dev.fftloom.internal.datapath.Datapath;
import dev.fftloom.internal.spec.Factors;
import dev.fftloom.internal.datapath.Format;
import java.util.HashMap;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Map;
import dev.fftloom.internal.spec.Spec;
/**
 * A combination layer: {@code stride} combiners, each of which joins {@code radix} spectra. A
 * spectrum arrives as several columns of bins, {@code k}, {@code k + M} and so on, in each beat.
 *
 * @param number 1 for the layer that combines last
 * @param butterflies the butterfly of each column; columns with the same kinds of coefficient share one
 * @param inLead the lead with which beats arrive
 */
public record Layer(int number, int radix, int stride, List<Datapath> butterflies, TwiddleRom rom, Format in, Format out, int inLead, Noise noise) {
  static Layer of(Spec spec, int number, Format in, int inLead) {
    Precision precision = Precision.of(spec);
    int radix = spec.split().get(number - 1);
    int stride = Factors.product(spec.split().subList(0, number - 1));
    int order = spec.size() / stride;
    int size = spec.processorSize();
    int productLsb = precision.lsb(stride * radix);
    Butterflies maker = new Butterflies(List.of(new Butterflies.Mode(radix, 0, true)), spec.butterfly() == Spec.ButterflyKind.BPE,
        true, in, productLsb, precision.lsb(stride), precision);
    List<List<TwiddleRom.Tap>> taps = IntStream.range(0, order / radix / size).mapToObj(column -> maker.taps(order, column * size)).toList();
    TwiddleRom rom = new TwiddleRom(new TwiddleTable(order, spec.twiddleWidth()), size, 1, taps.stream().flatMap(List::stream).toList());
    Map<List<CoefficientKind>, Datapath> built = new HashMap<>();
    List<Datapath> butterflies = taps.stream().map(column -> built.computeIfAbsent(column.stream().map(rom::kind).toList(), maker::build)).toList();
    Format out = Format.holdingAll(built.values().stream().map(Datapath::outputFormat).toList());
    Noise noise = new Noise(Precision.noise(productLsb, stride * radix), (1 - 1.0 / radix) * (1 - (double) radix / order))
        .plus(Kernels.noise(radix, precision.lsb(stride), stride));
    return new Layer(number, radix, stride, butterflies, rom, in, out, inLead, noise);
  }

  public int columns() { return butterflies.size(); }

  /** The coefficients of one column's butterfly. */
  public List<TwiddleRom.Tap> taps(int column) {
    int count = rom.taps().size() / columns();
    return rom.taps().subList(column * count, (column + 1) * count);
  }

  /** Cycles that data waits for its twiddles. */
  public int dataDelay() { return Math.max(0, rom.latency() - inLead); }

  /** Cycles that the bin counter waits for the data. */
  public int counterDelay() { return Math.max(0, inLead - rom.latency()); }

  /** Cycles through the slowest butterfly. */
  public int depth() { return butterflies.stream().mapToInt(Datapath::latency).max().orElseThrow(); }

  public int outLead() { return inLead + dataDelay() + depth(); }

  /** The cost when the layer is spread over {@code devices} devices. */
  Cost cost(int devices) {
    return Cost.ofDsps(stride * butterflies.stream().mapToInt(Datapath::dsps).sum()).plus(rom.cost().times(devices));
  }
}
