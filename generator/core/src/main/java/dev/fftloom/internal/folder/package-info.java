/** A core's folder: what goes in it, how it is written safely, and how it is read back. */
@NullMarked
package dev.fftloom.internal.folder;

import org.jspecify.annotations.NullMarked;
