/** The machine, and the parts from which it is put together. */
@NullMarked
package prn.emulator.internal.machine;

import org.jspecify.annotations.NullMarked;
