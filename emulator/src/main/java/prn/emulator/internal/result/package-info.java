/** What is known of a finished run. */
@NullMarked
package prn.emulator.internal.result;

import org.jspecify.annotations.NullMarked;
