/** What can serve a run in the place of the fast model: a board, or the model with a waveform. */
@NullMarked
package prn.emulator.internal.network;

import org.jspecify.annotations.NullMarked;
