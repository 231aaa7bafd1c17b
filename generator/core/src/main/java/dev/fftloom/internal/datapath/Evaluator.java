package dev.fftloom.internal.datapath;

import java.util.IdentityHashMap;
import java.util.List;

/** Runs a datapath on batches of integers. Not thread-safe. */
public final class Evaluator {
  /** The most elements in a batch. */
  public static final int BATCH = 128;

  private final Datapath datapath;
  private final long[][] values;
  private final IdentityHashMap<Node, Evaluator> callees = new IdentityHashMap<>();
  private final long[][] outputs;
  private final int outputLsb;

  public Evaluator(Datapath datapath) {
    this.datapath = datapath;
    this.values = new long[datapath.signals()][BATCH];
    this.outputs = new long[2 * datapath.outputs().size()][BATCH];
    this.outputLsb = datapath.outputFormat().lsb();
  }

  /** The batch of any signal: inputs are to be filled in, and the rest can be read after a run. */
  public long[] values(Signal signal) {
    return values[signal.id()];
  }

  /** The batch to fill in for an input's real ({@code part} 0) or imaginary (1) part. */
  public long[] input(int index, int part) {
    return values(part(datapath.inputs().get(index), part).signal());
  }

  /** An output's batch, in the units of the datapath's output format. */
  public long[] output(int index, int part) {
    return outputs[2 * index + part];
  }

  /** Evaluates the first {@code count} elements. */
  public void run(int count) {
    for (Node node : datapath.nodes()) {
      if (node instanceof Node.Call call) {
        call(call, count);
      } else {
        node.evaluate(values, count);
      }
    }
    for (int i = 0; i < outputs.length; i++) {
      copy(part(datapath.outputs().get(i / 2), i % 2), outputLsb, outputs[i], count);
    }
  }

  private void call(Node.Call call, int count) {
    Evaluator callee = callees.computeIfAbsent(call, key -> new Evaluator(call.callee()));
    for (int i = 0; i < 2 * call.in().size(); i++) {
      copy(
          part(call.in().get(i / 2), i % 2),
          call.callee().inputFormat().lsb(),
          callee.input(i / 2, i % 2),
          count);
    }
    for (int i = 0; i < call.coefficients().size(); i++) {
      List<Signal> formal = call.callee().coefficients().get(i).signals();
      for (int j = 0; j < formal.size(); j++) {
        callee.values[formal.get(j).id()] = values(call.coefficients().get(i).signals().get(j));
      }
    }
    for (int i = 0; i < call.controls().size(); i++) {
      callee.values[call.callee().controls().get(i).id()] = values(call.controls().get(i));
    }
    callee.run(count);
    for (int i = 0; i < 2 * call.out().size(); i++) {
      values[part(call.out().get(i / 2), i % 2).signal().id()] = callee.output(i / 2, i % 2);
    }
  }

  private void copy(Term term, int lsb, long[] target, int count) {
    long[] source = values(term.signal());
    for (int i = 0; i < count; i++) {
      target[i] = term.aligned(source[i], lsb);
    }
  }

  private static Term part(Complex value, int part) {
    return part == 0 ? value.re() : value.im();
  }
}
