/** The engine that runs on real threads. */
@NullMarked
package prn.emulator.internal.threads;

import org.jspecify.annotations.NullMarked;
