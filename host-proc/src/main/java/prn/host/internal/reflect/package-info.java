/** Looks inside objects that do not know how to compare or copy themselves. */
@NullMarked
package prn.host.internal.reflect;

import org.jspecify.annotations.NullMarked;
