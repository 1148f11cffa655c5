/** The trace model, and the readers of the files that it replays. */
@NullMarked
package prn.models.internal.trace;

import org.jspecify.annotations.NullMarked;
