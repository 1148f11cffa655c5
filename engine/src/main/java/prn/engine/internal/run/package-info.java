/** Carrying out a plan. */
@NullMarked
package prn.engine.internal.run;

import org.jspecify.annotations.NullMarked;
