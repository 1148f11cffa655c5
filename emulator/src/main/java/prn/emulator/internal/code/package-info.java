/** Compiling and loading users' classes. */
@NullMarked
package prn.emulator.internal.code;

import org.jspecify.annotations.NullMarked;
