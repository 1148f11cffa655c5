/** The summary of a finished run, as text and as JSON. */
@NullMarked
package prn.emulator.internal.summary;

import org.jspecify.annotations.NullMarked;
