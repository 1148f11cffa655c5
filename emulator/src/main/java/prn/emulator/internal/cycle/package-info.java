/** The engine that runs in emulated time. */
@NullMarked
package prn.emulator.internal.cycle;

import org.jspecify.annotations.NullMarked;
