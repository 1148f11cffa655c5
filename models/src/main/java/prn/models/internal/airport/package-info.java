/** Planes between airports. */
@NullMarked
package prn.models.internal.airport;

import org.jspecify.annotations.NullMarked;
