/** What every command shares: its streams, errors, exit codes and interruption. */
@NullMarked
package prn.cli.internal.console;

import org.jspecify.annotations.NullMarked;
