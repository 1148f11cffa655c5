/** Steers a live run: holds GVT for clients, injects their events, answers their queries and feeds them the output. */
@NullMarked
package prn.live.internal.steering;

import org.jspecify.annotations.NullMarked;
