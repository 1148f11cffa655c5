/** A run with all its files: output, checkpoints, journal and waveform. */
@NullMarked
package prn.emulator.internal.launch;

import org.jspecify.annotations.NullMarked;
