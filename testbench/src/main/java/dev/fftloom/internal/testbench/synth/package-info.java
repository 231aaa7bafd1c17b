/** Resource figures from Yosys, and clock rates from nextpnr. */
@NullMarked
package dev.fftloom.internal.testbench.synth;

import org.jspecify.annotations.NullMarked;
