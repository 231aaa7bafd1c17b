package dev.fftloom.internal.block.subcarriers;

import dev.fftloom.internal.netlist.ModuleBuilder;
import dev.fftloom.internal.netlist.Selection;
import dev.fftloom.internal.netlist.Type;
import dev.fftloom.internal.parts.Counter;
import dev.fftloom.internal.plan.Subcarriers;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Follows the rows of a frame in a module, and says which of them it has reached. Each size has
 * rows of its own.
 */
final class GridRows {
  /** The count of rows. It is one ahead, so that each flag can be a register. */
  public record RowCounterView(Type row, String advance, String lastRow) {}

  /** A flag that is high from a {@code row} on. It is {@code atOnce} if that is row 0. */
  public record RowFlagView(String role, String advance, Type type, String row, String atOnce) {}

  private final ModuleBuilder module;
  private final Grid grid;
  private final String size;
  private final Type row;
  private final String rowEnds;
  private final String advance;
  private final Map<List<Integer>, String> flags = new HashMap<>();

  /**
   * Declares {@code frame_last}, for a frame's last beat.
   *
   * @param size the index of the frame's size, if there are several
   */
  GridRows(ModuleBuilder module, Grid grid, String size, String step) {
    this.module = module;
    this.grid = grid;
    this.size = size;
    this.row = Type.counting(Collections.max(grid.all().rows()) + 1L);
    int channels = grid.all().channels().multiplexed();
    this.rowEnds = channels > 1 ? "channel_last" : "1'b1";
    this.advance = all(step, rowEnds);
    module.comment(
        "The row that the frame has got to. Each flag from_x is high from row x_row on.");
    if (channels > 1) {
      Counter.of(channels).last(module, "channel", step);
    }
    String lastRow = "1'b1";
    if (Collections.max(grid.all().rows()) > 1) {
      module.register("first_row", Type.BIT);
      module.register("next_row", row);
      lastRow = from("last", own -> own.size() / grid.lanes() - 1);
      module.resettable(new RowCounterView(row, advance, lastRow));
    }
    module.wire("frame_last", Type.BIT, endOf(lastRow));
  }

  /** The condition that a beat is the last of a row that meets a condition. */
  String endOf(String condition) {
    return all(rowEnds, condition);
  }

  /**
   * The condition that the frame has reached a row. Its flag is named for the {@code role} of that
   * row, unless the row has one already.
   */
  String from(String role, ToIntFunction<Subcarriers> start) {
    List<Integer> lengths = grid.all().rows();
    List<Integer> rows =
        IntStream.range(0, lengths.size())
            .mapToObj(
                i -> Math.max(0, Math.min(lengths.get(i), start.applyAsInt(grid.bySize().get(i)))))
            .toList();
    if (Collections.max(rows) == 0 || rows.equals(lengths)) {
      return Collections.max(rows) == 0 ? "1'b1" : "1'b0";
    }
    return flags.computeIfAbsent(
        rows,
        key -> {
          module.clocked(
              new RowFlagView(
                  role,
                  advance,
                  row,
                  Selection.constants(size, row.width(), rows).toString(),
                  Selection.test(size, rows.stream().map(n -> n == 0).toList())));
          return "from_" + role;
        });
  }

  /** The condition that a beat at the port starts in this row. */
  String atPort() {
    return grid.lanes() == 1
        ? occupied(0)
        : all(from("start", grid::firstRow), not(from("end", grid::endRow)));
  }

  /** The condition that a lane has got to a place. */
  String reached(String role, ToIntFunction<Subcarriers> place, int lane) {
    return from(
        role + (grid.lanes() > 1 ? "_lane" + lane : ""),
        own -> grid.rowFrom(place.applyAsInt(own), lane));
  }

  /** The condition that a lane is past bin 0. */
  String positive(int lane) {
    return reached("bin1", own -> own.centre() + 1, lane);
  }

  /** The condition that a lane's place is one of the subcarriers. */
  String occupied(int lane) {
    String inside =
        all(
            reached("start", Subcarriers::start, lane),
            not(reached("end", Subcarriers::end, lane)));
    return !grid.own().skips()
            || grid.bySize().stream().noneMatch(own -> own.centre() % grid.lanes() == lane)
        ? inside
        : all(inside, not(all(reached("bin0", Subcarriers::centre, lane), not(positive(lane)))));
  }

  /** The frame's own one of these numbers. */
  String constant(Type type, List<Integer> values) {
    return Selection.constants(size, type.width(), values).operand();
  }

  /** A choice among each size's expressions. */
  Selection bySize(String select, int width, Function<Subcarriers, String> value) {
    return Selection.among(select, width, grid.bySize().stream().map(value).toList());
  }

  static String not(String condition) {
    return condition.equals("1'b0")
        ? "1'b1"
        : condition.equals("1'b1")
            ? "1'b0"
            : condition.contains(" ")
                ? "!(" + condition + ")"
                : condition.startsWith("!") ? condition.substring(1) : "!" + condition;
  }

  private static String all(String one, String other) {
    return one.equals("1'b1") ? other : other.equals("1'b1") ? one : one + " && " + other;
  }
}
