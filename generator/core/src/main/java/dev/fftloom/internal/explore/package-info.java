/** Finds the configurations that best meet a need, from the design's own estimates. */
@NullMarked
package dev.fftloom.internal.explore;

import org.jspecify.annotations.NullMarked;
