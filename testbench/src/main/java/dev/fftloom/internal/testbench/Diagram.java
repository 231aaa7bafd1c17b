package dev.fftloom.internal.testbench;

import dev.fftloom.internal.design.Design;
import dev.fftloom.internal.design.Layer;
import dev.fftloom.internal.rtl.Rtl;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.spec.Words;
import dev.fftloom.internal.text.Templates;
import dev.fftloom.internal.text.View;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A block diagram of a core's processors and layers, as SVG. */
public final class Diagram {
  /** A column with more blocks shows its first ones, a gap and its last. */
  private static final int MOST_ROWS = 8;

  private static final int MARGIN = 12;
  private static final int TOP = 34;
  private static final int BOX_WIDTH = 152;
  private static final int PITCH = 198;
  private static final int ROW = 52;
  private static final int GAP = 10;

  private final List<View> boxes = new ArrayList<>();
  private final List<View> arrows = new ArrayList<>();
  private final List<View> captions = new ArrayList<>();
  private final List<Integer> cuts = new ArrayList<>();
  private final int height;
  private int column;
  private int previousCount;

  private Diagram(int processors) {
    this.height = Math.max(2, Math.min(processors, MOST_ROWS)) * ROW;
  }

  public static String svg(Design design) {
    Spec spec = design.spec();
    Diagram diagram = new Diagram(spec.processors());
    diagram.column(
        "s_axis",
        "port",
        1,
        "source selection",
        Words.count(spec.samplesPerClock(), "sample") + " per clock",
        false);
    diagram.column(
        Words.count(spec.processors(), "processor"),
        "processor",
        spec.processors(),
        "processor",
        spec.processorSize() == 1
            ? "a wire"
            : spec.processorSize() + "-point " + Words.of(spec.arch()),
        design.partitioned());
    for (Layer layer : design.layers()) {
      diagram.column(
          "layer " + layer.number() + ", radix " + layer.radix(),
          "layer",
          layer.stride(),
          "combiner",
          layer.radix() + " × " + layer.rom().order() / layer.radix() + " → " + layer.rom().order(),
          spec.partition().contains(layer.number()));
    }
    diagram.column(
        "m_axis",
        "port",
        1,
        spec.blockScaled()
            ? "reorder and scale"
            : design.backend().reorder().isPresent() ? "round and reorder" : "round",
        Words.of(spec.order()) + " order",
        false);
    int shared = 1 + design.layers().size();
    int bottom = TOP + diagram.height;
    return Templates.render(
        "report/diagram",
        View.of("title", Rtl.describe(spec))
            .with("boxes", diagram.boxes)
            .with("arrows", diagram.arrows)
            .with("captions", diagram.captions)
            .with("cuts", diagram.cuts)
            .with("width", 2 * MARGIN + BOX_WIDTH + (diagram.column - 1) * PITCH)
            .with("height", bottom + 72)
            .with("bottom", bottom)
            .with("barX", left(1))
            .with("barY", bottom + 18)
            .with("barWidth", BOX_WIDTH + (shared - 1) * PITCH)
            .with("barMiddle", left(1) + (BOX_WIDTH + (shared - 1) * PITCH) / 2)
            .with("barDetail", design.partitioned() ? "a set in each device" : "shared by all")
            .with(
                "taps",
                IntStream.rangeClosed(1, shared).mapToObj(c -> left(c) + BOX_WIDTH / 2).toList()));
  }

  private static int left(int column) {
    return MARGIN + column * PITCH;
  }

  /** Adds a column of {@code count} blocks, which share out the blocks of the column before. */
  private void column(
      String caption, String kind, int count, String label, String detail, boolean cutBefore) {
    int x = left(column);
    int rows = Math.min(count, MOST_ROWS);
    captions.add(View.of("x", x + BOX_WIDTH / 2).with("text", caption));
    if (cutBefore) {
      cuts.add(x - (PITCH - BOX_WIDTH) / 2);
    }
    for (int row = 0; row < rows; row++) {
      boolean skipped = count > rows && row == rows - 2;
      boxes.add(
          View.of("kind", skipped ? "skipped" : kind)
              .with("x", x)
              .with("y", TOP + row * height / rows + GAP / 2)
              .with("width", BOX_WIDTH)
              .with("height", height / rows - GAP)
              .with("middle", x + BOX_WIDTH / 2)
              .with("centre", centre(row, rows))
              .with("label", skipped ? "⋮" : label)
              .with("detail", skipped ? (count - rows + 1) + " more" : detail));
    }
    int lanes = Math.max(rows, Math.min(previousCount, MOST_ROWS));
    for (int lane = 0; column > 0 && lane < lanes; lane++) {
      arrows.add(
          View.of("from", x - PITCH + BOX_WIDTH).with("to", x).with("y", centre(lane, lanes)));
    }
    previousCount = count;
    column++;
  }

  private int centre(int row, int rows) {
    return TOP + (2 * row + 1) * height / (2 * rows);
  }
}
