/** {@code prn board}, {@code prn cosim}, and the flags that they share. */
@NullMarked
package prn.cli.internal.board;

import org.jspecify.annotations.NullMarked;
