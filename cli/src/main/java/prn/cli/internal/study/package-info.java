/** The commands that measure many runs. */
@NullMarked
package prn.cli.internal.study;

import org.jspecify.annotations.NullMarked;
