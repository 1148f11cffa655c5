/** The server of a live run, and its page. */
@NullMarked
package prn.live.internal.server;

import org.jspecify.annotations.NullMarked;
