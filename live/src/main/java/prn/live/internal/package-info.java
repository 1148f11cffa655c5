/** A live run from its beginning to its end: its router, its server and its recording. */
@NullMarked
package prn.live.internal;

import org.jspecify.annotations.NullMarked;
