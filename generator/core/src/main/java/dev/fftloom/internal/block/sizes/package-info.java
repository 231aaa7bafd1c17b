/** What lets each frame choose its size: the change of size, and the bins of every size. */
@NullMarked
package dev.fftloom.internal.block.sizes;

import org.jspecify.annotations.NullMarked;
