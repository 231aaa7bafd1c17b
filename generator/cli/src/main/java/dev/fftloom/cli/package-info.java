/** The {@code fftloom} command. Not part of the public Java API. */
@NullMarked
package dev.fftloom.cli;

import org.jspecify.annotations.NullMarked;
