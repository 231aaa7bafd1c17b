/**
 * The elaborated core: a pure function of the spec in which each part knows its formats, timing and
 * cost. No text and no files.
 *
 * <p>Data moves in beats that a valid bit marks. The valid bit runs ahead of its data by a known
 * <em>lead</em>, which gives addresses and twiddles time to arrive without delaying the data.
 */
@NullMarked
package dev.fftloom.internal.design;

import org.jspecify.annotations.NullMarked;
