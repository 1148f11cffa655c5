/** TCP Tahoe, on virtual hosts. Checkpoints know these classes by their names and fields. */
@NullMarked
package prn.models.internal.tcp;

import org.jspecify.annotations.NullMarked;
