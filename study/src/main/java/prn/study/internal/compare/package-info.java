/** Algorithms and policies, side by side. */
@NullMarked
package prn.study.internal.compare;

import org.jspecify.annotations.NullMarked;
