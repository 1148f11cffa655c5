/** The description of a run, and the flags that it is made of. */
@NullMarked
package prn.engine.internal.describe;

import org.jspecify.annotations.NullMarked;
