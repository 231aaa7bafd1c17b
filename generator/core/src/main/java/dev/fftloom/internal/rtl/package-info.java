/** Lowers a design to Verilog: a view for each template, and the wiring between the modules. */
@NullMarked
package dev.fftloom.internal.rtl;

import org.jspecify.annotations.NullMarked;
