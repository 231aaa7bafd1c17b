/**
 * Iterative processors whose frames choose their size. The Good-Thomas mapping makes a frame an
 * array with a dimension for each prime, and needs no twiddles between them. So one table for each
 * prime serves every size.
 */
@NullMarked
package dev.fftloom.internal.block.primefactor;

import org.jspecify.annotations.NullMarked;
