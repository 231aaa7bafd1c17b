/**
 * Pipelined fixed-point arithmetic as a graph. Each node evaluates itself for the reference model
 * and is lowered to Verilog from the same fields, so the two cannot drift apart.
 */
@NullMarked
package dev.fftloom.internal.datapath;

import org.jspecify.annotations.NullMarked;
