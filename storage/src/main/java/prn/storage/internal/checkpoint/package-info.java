/** Saving a run's committed cut, and going on from it. The format is in {@code docs/formats/checkpoint.md}. */
@NullMarked
package prn.storage.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
