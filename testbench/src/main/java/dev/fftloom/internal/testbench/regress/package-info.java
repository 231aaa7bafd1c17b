/** Generates and verifies many cores. */
@NullMarked
package dev.fftloom.internal.testbench.regress;

import org.jspecify.annotations.NullMarked;
