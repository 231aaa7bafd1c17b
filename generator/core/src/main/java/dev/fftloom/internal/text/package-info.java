/** Velocity templates, and the views that they are given. */
@NullMarked
package dev.fftloom.internal.text;

import org.jspecify.annotations.NullMarked;
