/** Measures the cores of the benchmark page, and renders it. */
@NullMarked
package dev.fftloom.internal.testbench.bench;

import org.jspecify.annotations.NullMarked;
