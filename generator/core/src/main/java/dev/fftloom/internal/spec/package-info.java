/** What the user asked for: options, their defaults and their validation. */
@NullMarked
package dev.fftloom.internal.spec;

import org.jspecify.annotations.NullMarked;
