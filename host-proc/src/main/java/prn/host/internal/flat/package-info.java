/** Values as bytes: the records that events carry, and what checkpoints are built from. */
@NullMarked
package prn.host.internal.flat;

import org.jspecify.annotations.NullMarked;
