/** The server of a live run, and its page. */
@NullMarked
package prn.study.internal.live;

import org.jspecify.annotations.NullMarked;
