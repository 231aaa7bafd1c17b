/**
 * The public Java API: {@link dev.fftloom.FftCore} makes a core and {@link dev.fftloom.FftModel}
 * computes its exact output. Packages below {@code dev.fftloom.internal} may change in any release.
 */
@NullMarked
package dev.fftloom;

import org.jspecify.annotations.NullMarked;
