package dev.fftloom.internal.block.combination;

import dev.fftloom.internal.block.twiddle.Roots;
import dev.fftloom.internal.butterfly.Batch;
import dev.fftloom.internal.datapath.Datapath;
import dev.fftloom.internal.datapath.Evaluator;
import dev.fftloom.internal.stream.BlockModel;
import dev.fftloom.internal.stream.Frame;
import java.util.IdentityHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The model of a combination layer. */
final class CombinationModel implements BlockModel {
  private final CombinationLayer layer;
  private final int[] bins;
  private final Roots roots;
  private final IdentityHashMap<Datapath, Batch> batches = new IdentityHashMap<>();
  private final Frame joined;

  /** What brings each column's results to the layer's format. */
  private final int[] shifts;

  CombinationModel(CombinationLayer layer) {
    this.layer = layer;
    this.bins =
        IntStream.range(0, layer.in().beats())
            .map(layer.in().order().beats()::value)
            .map(bin -> bin * (layer.rom().range() / layer.in().channelBeats()))
            .toArray();
    this.roots = new Roots(layer.rom().table());
    int lsb = layer.format().lsb();
    this.shifts =
        layer.butterflies().stream()
            .mapToInt(butterfly -> butterfly.outputFormat().lsb() - lsb)
            .toArray();
    this.joined = new Frame(layer.in().words());
  }

  @Override
  public void apply(Frame frame, Consumer<Frame> next) {
    int stride = layer.stride();
    int lanes = layer.in().lanes();
    int butterflies = bins.length * stride;
    for (int column = 0; column < layer.columns(); column++) {
      Datapath butterfly = layer.butterflies().get(column);
      Batch batch = batches.computeIfAbsent(butterfly, Batch::new);

      int from = stride * layer.inputLane(column, 0);
      int to = stride * layer.outputLane(column, 0);
      for (int first = 0; first < butterflies; first += Evaluator.BATCH) {
        int count = Math.min(Evaluator.BATCH, butterflies - first);
        for (int i = 0; i < count; i++) {
          int beat = (first + i) / stride;
          batch.starts[i] = beat * lanes + first + i - beat * stride + from;
          batch.indices[i] = bins[beat];
        }
        roots.feed(batch.evaluator, butterfly, layer.taps(column), 0, batch.indices, count);
        batch.run(frame.re, frame.im, layer.radix(), stride * layer.inputLane(0, 1), count);
        batch.write(
            joined.re,
            joined.im,
            layer.radix(),
            stride * layer.outputLane(0, 1),
            count,
            to - from,
            shifts[column]);
      }
    }
    next.accept(joined.describedAs(frame));
  }
}
