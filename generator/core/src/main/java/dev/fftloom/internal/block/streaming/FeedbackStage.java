package dev.fftloom.internal.block.streaming;

import dev.fftloom.internal.datapath.Format;
import dev.fftloom.internal.family.Cost;
import dev.fftloom.internal.family.Family;
import dev.fftloom.internal.netlist.Definition;
import dev.fftloom.internal.netlist.Domain;
import dev.fftloom.internal.netlist.Instance;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Port;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.parts.Counter;
import dev.fftloom.internal.parts.Delay;
import dev.fftloom.internal.parts.Ram;
import dev.fftloom.internal.stream.Frame;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A radix-2 delay-feedback stage. It emits a block's differences, then its sums.
 *
 * @param depths the delay of each size that passes it, by the size's index
 * @param paired the sizes that also passed the stage before, and so need the turn
 */
record FeedbackStage(
    Family family, Map<Integer, Integer> depths, Turn turn, List<Integer> paired, Format in)
    implements Step {
  /** What a stage does with the differences that the stage before it made. */
  enum Turn {
    /** Nothing: it is the first of a pair, or stands alone. */
    NONE,
    /** Applies -i to complete a radix-4 butterfly. */
    EXACT,
    /**
     * As EXACT, but leaves a factor i on bin 1 for the next twiddle to undo, which saves a
     * multiplexer.
     */
    DEFERRED
  }

  /** The stage's adders and its memory. */
  public record FeedbackStageView(Instance.InstanceView memory) {}

  private int depth() {
    return Collections.max(depths.values());
  }

  private int depth(int size) {
    return Objects.requireNonNull(depths.get(size));
  }

  /** Whether its control depends on the size. */
  private boolean sized() {
    return Set.copyOf(depths.values()).size() > 1
        || (turn != Turn.NONE && paired.size() < depths.size());
  }

  @Override
  public Format out() {
    return in.doubled();
  }

  @Override
  public int leadNeeded() {
    return depth() == 1 ? 0 : family.memory().readLatency(depth());
  }

  @Override
  public int leadGained() {
    return 0;
  }

  @Override
  public int latency(int size) {
    return depth(size) + 1;
  }

  @Override
  public Cost cost() {
    // Four adders, of which the two that store need a multiplexer of their own to turn exactly.
    int depth = depth();
    return (depth == 2
            ? new Cost(0, 2L * out().bits(), 0, 0)
            : family.memory().ram(depth, out().bits()))
        .plusLuts((turn == Turn.EXACT ? 6.0 : 4.0) * out().width());
  }

  @Override
  public Cost sharedCost() {
    return Cost.ofLuts(StageModules.controlLuts(2, depth()) * (sized() ? 1.5 : 1));
  }

  @Override
  public Consumer<Frame> model(int lanes, int size) {
    int half = depth(size) * lanes;
    boolean turns = paired.contains(size);
    return frame -> apply(frame.re, frame.im, half, turns);
  }

  private void apply(long[] re, long[] im, int half, boolean turns) {
    boolean differences = true;
    boolean exact = turn == Turn.EXACT;
    for (int block = 0; block < re.length; block += 2 * half, differences = !differences) {
      boolean turned = differences && turns;
      for (int i = block; i < block + half; i++) {
        long storedRe = re[i];
        long storedIm = im[i];
        long newRe = re[i + half];
        long newIm = im[i + half];
        if (turned) {
          re[i] = storedRe - newIm;
          im[i] = storedIm + newRe;
          re[i + half] = exact ? storedRe + newIm : newRe - storedIm;
          im[i + half] = exact ? storedIm - newRe : newIm + storedRe;
        } else {
          re[i] = storedRe - newRe;
          im[i] = storedIm - newIm;
          re[i + half] = storedRe + newRe;
          im[i + half] = storedIm + newIm;
        }
      }
    }
  }

  @Override
  public void addTo(Pipeline pipeline, int lead) {
    int depth = depth();
    String name = pipeline.startStage(2, depth, out());
    Instance control =
        StageModules.ofDepth(pipeline.control(control(pipeline.domain()), name), depth)
            .parameter("LEAD", lead)
            .parameter("READ_LATENCY", leadNeeded())
            .parameter("TURNS", turn != Turn.NONE);
    if (sized()) {
      Map<Integer, Integer> blocks = new TreeMap<>(depths);
      blocks.replaceAll((size, own) -> paired.contains(size) ? 2 : 1);
      control
          .parameter(
              "LAST_INDICES", Counter.lasts(Type.counting(depth), pipeline.forEverySize(depths)))
          .parameter("LAST_BLOCKS", Counter.lasts(Type.BIT, pipeline.forEverySize(blocks)));
    }
    Instance stage =
        StageModules.ofDepth(pipeline.processor.instance(stage(pipeline.domain()), name), depth)
            .parameter("READ_LATENCY", leadNeeded())
            .parameter("IN_WIDTH", in.width())
            .parameter("WIDTH", out().width())
            .parameter("BLOCK_BITS", family.memory().blockBits(depth, out().bits()))
            .parameter("EXACT", turn == Turn.EXACT);
    pipeline.through(stage, "x", "y", name, out());
    for (Port port : controls(Type.counting(depth))) {
      boolean idle =
          port.name().equals("turn")
              ? turn == Turn.NONE
              : depth == 1 && !port.type().equals(Type.BIT);
      if (idle) {
        control.unread(port.name(), port.type());
        stage.to(port.name(), "1'b0");
      } else {
        pipeline.join(control, stage, name, port.name(), port.type());
      }
    }
  }

  private static List<Port> controls(Type address) {
    return List.of(
        Port.in("write", Type.BIT),
        Port.in("combine", Type.BIT),
        Port.in("turn", Type.BIT),
        Port.in("write_address", address),
        Port.in("read_address", address));
  }

  private Definition control(Domain domain) {
    ModuleBuilder module =
        StageModules.control(
            domain,
            sized() ? "sized_feedback_control" : "feedback_control",
            "Controls a radix-2 delay-feedback stage. Both valid bits run LEAD ahead of their"
                + " data.");
    module.parameter("[0:0] TURNS", 0);
    controls(StageModules.ADDRESS).forEach(port -> module.port(port.flipped()));
    Counter two = Counter.of(2);
    Counter index = Counter.of("DEPTH", "ADDRESS_WIDTH");
    Counter blocks = two;
    if (sized()) {
      module.parameter("LAST_INDICES", 0);
      module.parameter("LAST_BLOCKS", 0);
      module.comment(
          "A size may use less of the delay. If it skipped the stage before, all its blocks are"
              + " sums.");
      index = Counter.bySize("LAST_INDICES", "ADDRESS_WIDTH");
      blocks = Counter.bySize("LAST_BLOCKS", "1");
    }
    StageModules.positions(module, index, two, (name, step) -> two.last(module, name, step));
    module.comment(
        "With TURNS, blocks alternate: the differences of the stage before, then its sums.");
    blocks.last(module, "block", "in_valid && in_index_last && in_part_last");
    Delay.into(module, "turn", "1", "TURNS ? LEAD : 0", "TURNS && in_part_last && !block_last");
    module.comment(
        "The other controls wait for the data too. A memory of one word has no address.");
    Delay.into(module, "write", "1", "LEAD", "in_valid");
    Delay.into(module, "combine", "1", "LEAD", "in_part_last");
    Delay.into(module, "write_address", "ADDRESS_WIDTH", "DEPTH > 1 ? LEAD : 0", "in_index");
    Delay.into(
        module,
        "read_address",
        "ADDRESS_WIDTH",
        "DEPTH > 1 ? LEAD - READ_LATENCY : 0",
        "out_index");
    return module.define();
  }

  private static Definition stage(Domain domain) {
    ModuleBuilder module =
        domain.module(
            "feedback_stage",
            """
            A radix-2 delay-feedback stage for blocks of 2 * DEPTH samples. Latency: 1 cycle.
            The first half of a block is stored. With combine, the second half meets it: old - new leaves, and old + new is stored, to leave while the next block is stored.
            With turn as well, old + i new leaves. If EXACT, old - i new is stored. Otherwise i times that is: the next twiddle takes out the factor, and each adder keeps one operand that needs no multiplexer.\
            """);
    StageModules.depthParameters(module);
    module.parameter("READ_LATENCY", 1);
    module.parameter("IN_WIDTH", 2);
    module.parameter("WIDTH", 3);
    module.parameter("BLOCK_BITS", 0);
    module.parameter("[0:0] EXACT", 0);
    module.pair(module::input, "x", Type.signed("IN_WIDTH"));
    controls(StageModules.ADDRESS).forEach(module::port);
    module.pair(module::outputRegister, "y", Type.signed("WIDTH"));
    Instance memory =
        Ram.embedded(module, "memory", "2*WIDTH", "BLOCK_BITS")
            .to("write", module.gate("write"))
            .same("write_address", "read_address")
            .to("write_data", "{store_im, store_re}")
            .to("read", module.enable())
            .to("read_data", "fetched");
    module.clocked(new FeedbackStageView(memory.view()));
    return module.define();
  }
}
