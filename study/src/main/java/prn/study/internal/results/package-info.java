/** Measured runs, and statistics over them. */
@NullMarked
package prn.study.internal.results;

import org.jspecify.annotations.NullMarked;
