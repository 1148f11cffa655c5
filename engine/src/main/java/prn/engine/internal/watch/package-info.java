/** A run's link to the outside: progress, stopping and warnings. */
@NullMarked
package prn.engine.internal.watch;

import org.jspecify.annotations.NullMarked;
