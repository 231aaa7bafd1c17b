package dev.fftloom.internal.samples.text;

import dev.fftloom.FftloomException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Reads the table that {@code model} writes as the spectra that it stands for: each frame in the
 * order of its bins and channels, and times 2^exponent. A cyclic prefix stays in front of its
 * frame.
 */
final class BinSorter {
  private final LineSource source;
  private final int frame;
  private final int bin;
  private final int exponent;
  private final int overflow;
  private final int channel;
  private final TreeMap<Place, double[]> bins =
      new TreeMap<>(Comparator.comparingLong(Place::bin).thenComparingLong(Place::channel));

  /** The frame's rows in the order that they came. */
  private final List<Place> rows = new ArrayList<>();

  private String current = "";

  private record Place(long bin, long channel) {}

  private BinSorter(LineSource source, List<String> names) {
    this.channel = column(names, "channel");
    this.source = source;
    this.frame = column(names, "frame");
    this.bin = column(names, "bin");
    this.exponent = column(names, "exponent");
    this.overflow = column(names, "overflow");
  }

  /** A sorter, if the table has a column of bins. */
  static Optional<BinSorter> of(LineSource source, List<String> names) {
    return column(names, "bin") < 0 ? Optional.empty() : Optional.of(new BinSorter(source, names));
  }

  private static int column(List<String> names, String name) {
    return ColumnNames.where(names, other -> ColumnNames.is(other, name)).stream()
        .findFirst()
        .orElse(-1);
  }

  void add(List<String> cells, double[] value) {
    Place place = new Place(whole(cells, bin), channel < 0 ? 0 : whole(cells, channel));
    String label = frame < 0 ? current : cells.get(frame);
    if (!label.equals(current) || (frame < 0 && bins.containsKey(place))) {
      finishFrame();
    }
    current = label;
    int shift = exponent < 0 ? 0 : (int) whole(cells, exponent);
    double[] scaled = Arrays.stream(value).map(part -> Math.scalb(part, shift)).toArray();
    double[] before = bins.put(place, scaled);
    rows.add(place);
    if (before != null && !Arrays.equals(before, scaled)) {
      throw twice(place);
    }
    if (overflow >= 0 && whole(cells, overflow) != 0) {
      source.warn("some of its bins carry the overflow flag, so they are not the true spectrum");
    }
  }

  private FftloomException twice(Place place) {
    return source.fault("frame " + current + " has bin " + place.bin() + " twice");
  }

  private long whole(List<String> cells, int column) {
    double[] value = column < cells.size() ? Cells.numbers(cells.get(column)) : new double[0];
    if (value.length != 1 || value[0] != Math.rint(value[0])) {
      throw source.fault("column " + (column + 1) + " must hold a whole number");
    }
    return (long) value[0];
  }

  void finishFrame() {
    long channels = bins.keySet().stream().mapToLong(Place::channel).distinct().count();
    if (!bins.isEmpty()
        && (bins.lastKey().bin() - bins.firstKey().bin() + 1) * channels != bins.size()) {
      throw source.fault(
          "the frame that ends here lacks some bins between "
              + bins.firstKey().bin()
              + " and "
              + bins.lastKey().bin()
              + ", so it is cut or filtered");
    }
    List<Place> sorted = List.copyOf(bins.keySet());
    int prefix = rows.size() - sorted.size();
    if (prefix > 0
        && (prefix >= sorted.size()
            || !rows.equals(
                Stream.concat(sorted.stream().skip(sorted.size() - prefix), sorted.stream())
                    .toList()))) {
      Set<Place> seen = new HashSet<>();
      throw twice(rows.stream().filter(place -> !seen.add(place)).findFirst().orElseThrow());
    }
    (prefix > 0 ? rows : sorted)
        .forEach(place -> source.add(Objects.requireNonNull(bins.get(place))));
    bins.clear();
    rows.clear();
  }

  String describe() {
    return ", in the order of its bins" + (exponent < 0 ? "" : " and times 2^exponent");
  }
}
