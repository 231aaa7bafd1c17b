/** Users' sample files, read as a stream so that memory does not grow with the file. */
@NullMarked
package dev.fftloom.internal.samples;

import org.jspecify.annotations.NullMarked;
