package dev.fftloom.internal.testbench.synth;

import java.util.Map;
import java.util.OptionalInt;

/**
 * What a synthesized core takes.
 *
 * @param luts logic, inverters, shift registers and distributed RAM, all in LUTs
 * @param logicPs the longest path through cells, without routing; for xc7 only
 * @param cells the count of each type of cell
 */
public record Resources(
    int luts,
    int flipFlops,
    int dsps,
    int blockRams,
    OptionalInt logicPs,
    Map<String, Integer> cells) {}
