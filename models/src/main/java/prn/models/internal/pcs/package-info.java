/** A cellular telephone network. */
@NullMarked
package prn.models.internal.pcs;

import org.jspecify.annotations.NullMarked;
