/** A disease that spreads within locations and travels between them. */
@NullMarked
package prn.models.internal.epidemic;

import org.jspecify.annotations.NullMarked;
