/** Sending several messages to a host as one. */
@NullMarked
package prn.engine.internal.aggregate;

import org.jspecify.annotations.NullMarked;
