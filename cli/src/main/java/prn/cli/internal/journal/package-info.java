/** {@code prn journal} and its subcommands. */
@NullMarked
package prn.cli.internal.journal;

import org.jspecify.annotations.NullMarked;
