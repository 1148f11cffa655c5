/** The GVT algorithms: those that are built in, and users' own. */
@NullMarked
package prn.emulator.internal.gvt;

import org.jspecify.annotations.NullMarked;
