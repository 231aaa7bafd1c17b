package dev.fftloom.internal.multiplier;

import dev.fftloom.internal.netlist.Definition;
import dev.fftloom.internal.netlist.Domain;
import dev.fftloom.internal.netlist.Instance;
import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.netlist.Verilog;
import dev.fftloom.internal.parts.Cycle;
import dev.fftloom.internal.parts.Stages;
import dev.fftloom.internal.text.Words;
import java.util.List;

/**
 * The complex multiplier's module, which takes its widths as parameters.
 *
 * @param sharedInput whether other multipliers take the same value, as in a butterfly of BPEs
 */
public record MultiplierRtl(Multiplier multiplier, boolean sharedInput) {
  private static final Type PART = Type.signed("IN_WIDTH");
  private static final Type FACTOR = Type.signed("TWIDDLE_WIDTH");
  private static final Type SUM = Type.signed("SUM_WIDTH");

  /** Adds a multiplier, whose ports x, twiddle and y are still to be connected. */
  public static Instance add(
      ModuleBuilder parent, String name, Multiplier multiplier, boolean sharedInput) {
    return parent
        .instance(new MultiplierRtl(multiplier, sharedInput).define(parent.domain()), name)
        .parameter("IN_WIDTH", multiplier.inputWidth())
        .parameter("OUT_WIDTH", multiplier.outputWidth())
        .parameter("DROP", multiplier.drop());
  }

  private boolean logic() {
    return multiplier.target().logic();
  }

  private boolean packed() {
    return multiplier.packed();
  }

  /** Cycles through its slowest real product. */
  private int productLatency() {
    return Math.max(
        multiplier.product(0).latency(), multiplier.product(multiplier.sumGrowth()).latency());
  }

  Stages stages() {
    Stages stages = new Stages();
    if (multiplier.fourProducts()) {
      stages.register("a", PART, "x_re").register("b", PART, "x_im");
      stages.register("c", FACTOR, "twiddle_c").register("d", FACTOR, "twiddle_d").clock();
      List.of("ac", "bd", "ad", "bc")
          .forEach(name -> product(stages, name, 0, name.substring(0, 1), name.substring(1)));
      return sumAndRound(stages, "ac - bd", "ad + bc", true);
    }
    if (multiplier.halvesSum()) {
      return halved(stages);
    }
    return logic() || multiplier.product(0).plan().plain() ? staggered(stages) : cascaded(stages);
  }

  /** Three products, of which k comes a cycle early, so that its adder can round for both parts. */
  private Stages staggered(Stages stages) {
    Cycle.Keep outsideDsp = packed() ? Cycle.Keep.NOTHING : Cycle.Keep.ENABLE;
    // A tree's factors are held inverted, so that a bit of one can clear its row as a plain reset.
    String not = logic() ? "~" : "";
    operands(stages, not, packed() ? sharedInput : !logic(), outsideDsp);
    stages
        .register("re_held", FACTOR, not + "re_factor")
        .register("im_held", FACTOR, not + "im_factor");
    stages.clock().keep(outsideDsp);
    product(stages, "re_product", 0, stages.late("b"), "re_held");
    product(stages, "im_product", 0, stages.late("a"), "im_held");
    stages.pass(productLatency() - 1).register("k", SUM, "k_product + HALF", true).clock();
    return stages
        .register("re", SUM, "k + re_product")
        .register("im", SUM, "k + im_product")
        .clock();
  }

  /**
   * Three products, where k takes the sum without its last bit. That bit's product is c or nothing,
   * and joins k together with the rounding.
   */
  private Stages halved(Stages stages) {
    stages.wire("a_plus_b", Type.signed("IN_WIDTH+1"), "x_re + x_im");
    stages
        .keep(Cycle.Keep.ENABLE)
        .register("half_sum", PART, "a_plus_b[IN_WIDTH:1]")
        .register("even", Type.BIT, "!a_plus_b[0]");
    stages.register("a", PART, "x_re").register("b", PART, "x_im");
    stages.register("c", FACTOR, "twiddle_c").register("d", FACTOR, "twiddle_d").clock();

    product(stages, "k_product", 0, "half_sum", "c");
    stages.register(
        "k_rest", SUM, "even ? HALF : $signed({{(IN_WIDTH+1){c[TWIDDLE_WIDTH-1]}}, c}) + HALF");
    stages.register("c_plus_d", FACTOR, "c + d").register("c_minus_d", FACTOR, "c - d").clock();
    product(stages, "re_product", 0, stages.late("b"), "c_plus_d");
    product(stages, "im_product", 0, stages.late("a"), "c_minus_d");
    stages.pass(productLatency() - 1);
    stages.register("k", SUM, "$signed({k_product, 1'b0}) + " + stages.late("k_rest")).clock();
    return stages
        .register("re", SUM, "k - re_product")
        .register("im", SUM, "k - im_product")
        .clock();
  }

  /** Three cascades of DSP blocks, which all start in one cycle. */
  private Stages cascaded(Stages stages) {
    operands(stages.keep(Cycle.Keep.ENABLE), "", true, Cycle.Keep.ENABLE);
    product(stages, "re_product", 0, "b", "re_factor");
    product(stages, "im_product", 0, "a", "im_factor");
    return sumAndRound(stages, "k_product + re_product", "k_product + im_product", false);
  }

  /** The first cycle of three products, and the start of k. */
  private void operands(Stages stages, String not, boolean sumBesideDsp, Cycle.Keep parts) {
    stages.register("a_plus_b", Type.signed("IN_WIDTH+1"), "x_re + x_im", sumBesideDsp);
    if (multiplier.bus().sums()) {
      stages.register("k_held", FACTOR, not + "k_factor");
    } else {
      stages.register("k_held", FACTOR, "twiddle_c");
      stages.register("re_factor", FACTOR, "-twiddle_c - twiddle_d");
      stages.register("im_factor", FACTOR, "twiddle_d - twiddle_c");
    }
    stages.keep(parts).register("a", PART, "x_re").register("b", PART, "x_im");
    product(stages.clock().keep(Cycle.Keep.NOTHING), "k_product", 1, "a_plus_b", "k_held");
  }

  /** No block has an adder left for the rounding, so it comes last. */
  private Stages sumAndRound(Stages stages, String re, String im, boolean besideDsp) {
    stages.pass(productLatency());
    stages
        .register("re_exact", SUM, re, besideDsp)
        .register("im_exact", SUM, im, besideDsp)
        .clock();
    return stages
        .register("re", SUM, "re_exact + HALF")
        .register("im", SUM, "im_exact + HALF")
        .clock();
  }

  /** Starts a product whose value has {@code extra} bits more than the input. */
  private void product(Stages stages, String name, int extra, String value, String factor) {
    String width = extra == 0 ? "IN_WIDTH" : "IN_WIDTH+" + extra;
    stages.add(
        module ->
            multiplier
                .product(extra)
                .add(
                    module,
                    name,
                    value,
                    factor,
                    new RealProduct.Use(
                        width,
                        "TWIDDLE_WIDTH",
                        width + "+TWIDDLE_WIDTH",
                        "SUM_WIDTH",
                        !packed(),
                        productLatency())));
  }

  private Definition define(Domain domain) {
    TwiddleBus bus = multiplier.bus();
    Stages stages = stages();
    String method =
        multiplier.fourProducts()
            ? "four real ones. For x = a + bi and a twiddle c + di,\n  re = ac - bd,  im = ad + bc,"
            : "three real ones. For x = a + bi and a twiddle c + di,\n"
                + "  k = c(a + b),  re = k + b(-c - d),  im = k + a(d - c),";
    ModuleBuilder module =
        domain.module(
            (multiplier.fourProducts()
                    ? "four_product_"
                    : multiplier.halvesSum() ? "half_sum_" : "")
                + (logic() || multiplier.plain() ? "" : "cascade_")
                + (packed() && sharedInput ? "multiplier_shared" : "multiplier"),
            "A complex multiplier made of "
                + method
                + "\nrounded half up by DROP bits. The twiddle comes with x, as "
                + bus.describe()
                + ". Latency: "
                + Words.count(stages.latency(), "cycle")
                + ".");
    module.parameter("IN_WIDTH", 16);
    module.parameter("OUT_WIDTH", 16);
    module.parameter("DROP", 16);
    module.pair(module::input, "x", PART);
    module.input("twiddle", Type.bits(bus.bits()));
    module.pair(module::output, "y", Type.signed("OUT_WIDTH"));
    module.constant("TWIDDLE_WIDTH", bus.width());
    module.constant("SUM_WIDTH", "IN_WIDTH + TWIDDLE_WIDTH + 1");
    module.constant("HALF", SUM, "{{(SUM_WIDTH-1){1'b0}}, 1'b1} << DROP >> 1");
    List<String> parts =
        bus.sums()
            ? List.of("k_factor", "re_factor", "im_factor")
            : List.of("twiddle_c", "twiddle_d");
    module.wire(String.join(", ", parts), FACTOR);
    module.assign(Verilog.concat(parts), "twiddle");
    stages.addTo(module);
    module.assign("y_re", "re[DROP +: OUT_WIDTH]");
    module.assign("y_im", "im[DROP +: OUT_WIDTH]");
    module.unread("bits", List.of("re", "im"), "the rest is rounded away, or repeats the sign");
    return module.define();
  }
}
