/** Runs simulators and synthesis tools on generated cores. Not part of the public API. */
@NullMarked
package dev.fftloom.internal.testbench;

import org.jspecify.annotations.NullMarked;
