/** The machine, and the parts from which it is put together. */
@NullMarked
package prn.engine.internal.machine;

import org.jspecify.annotations.NullMarked;
