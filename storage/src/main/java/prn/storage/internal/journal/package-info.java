/** The journal of a run: how it is recorded, stored and read back. {@code docs/formats/journal.md} gives the format. */
@NullMarked
package prn.storage.internal.journal;

import org.jspecify.annotations.NullMarked;
