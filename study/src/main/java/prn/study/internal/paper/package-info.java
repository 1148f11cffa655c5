/** TR-93-07's figures beside ours. */
@NullMarked
package prn.study.internal.paper;

import org.jspecify.annotations.NullMarked;
