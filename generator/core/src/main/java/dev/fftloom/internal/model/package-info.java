/** The bit-exact reference model, which evaluates a design on integers. */
@NullMarked
package dev.fftloom.internal.model;

import org.jspecify.annotations.NullMarked;
