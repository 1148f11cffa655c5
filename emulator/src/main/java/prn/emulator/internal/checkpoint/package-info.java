/** Saving a run's committed cut, and going on from it. The format is in {@code docs/checkpoints.md}. */
@NullMarked
package prn.emulator.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
