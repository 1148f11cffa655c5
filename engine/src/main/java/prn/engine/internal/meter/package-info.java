/** Instruments that watch a run from outside: true GVT, and the latencies. */
@NullMarked
package prn.engine.internal.meter;

import org.jspecify.annotations.NullMarked;
