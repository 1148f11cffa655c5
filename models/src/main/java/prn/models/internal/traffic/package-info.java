/** Cars on a grid of roads. */
@NullMarked
package prn.models.internal.traffic;

import org.jspecify.annotations.NullMarked;
