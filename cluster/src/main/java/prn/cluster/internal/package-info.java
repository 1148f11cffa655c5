/** One process of a run that has several: what it exchanges with the others, and how they pause and end together. */
@NullMarked
package prn.cluster.internal;

import org.jspecify.annotations.NullMarked;
