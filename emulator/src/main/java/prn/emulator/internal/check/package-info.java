/**
 * Checks from outside that a model is fit for Time Warp, by putting wrappers of the model and its LPs between it and
 * the kernel.
 */
@NullMarked
package prn.emulator.internal.check;

import org.jspecify.annotations.NullMarked;
