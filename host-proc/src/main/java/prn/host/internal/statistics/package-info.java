/** A model's statistics. Sums are exact, so the order in which hosts commit changes no bit of a result. */
@NullMarked
package prn.host.internal.statistics;

import org.jspecify.annotations.NullMarked;
