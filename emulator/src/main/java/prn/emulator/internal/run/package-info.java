/** Carrying out a plan. */
@NullMarked
package prn.emulator.internal.run;

import org.jspecify.annotations.NullMarked;
