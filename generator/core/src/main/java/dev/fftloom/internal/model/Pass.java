package dev.fftloom.internal.model;

/**
 * A part of the model that transforms a frame in place. Element {@code P·t + j} is lane j of beat
 * t.
 */
interface Pass {
  void apply(long[] re, long[] im);
}
