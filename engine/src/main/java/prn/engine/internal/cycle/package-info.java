/** The engine that runs in emulated time. */
@NullMarked
package prn.engine.internal.cycle;

import org.jspecify.annotations.NullMarked;
