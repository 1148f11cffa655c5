/** The channels between a host and its auxiliary processor. */
@NullMarked
package prn.reduction.internal.channel;

import org.jspecify.annotations.NullMarked;
