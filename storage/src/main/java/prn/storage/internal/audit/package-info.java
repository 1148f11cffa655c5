/** Checks the journal of a run against the GVT criteria, offline. */
@NullMarked
package prn.storage.internal.audit;

import org.jspecify.annotations.NullMarked;
