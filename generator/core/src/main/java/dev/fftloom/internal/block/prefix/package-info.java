/** The pause that makes room for a cyclic prefix. */
@NullMarked
package dev.fftloom.internal.block.prefix;

import org.jspecify.annotations.NullMarked;
