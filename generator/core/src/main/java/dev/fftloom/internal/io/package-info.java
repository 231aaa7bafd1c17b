/**
 * Files in general: safe replacement, text decoding, JSON and TOML, and messages for I/O faults.
 */
@NullMarked
package dev.fftloom.internal.io;

import org.jspecify.annotations.NullMarked;
