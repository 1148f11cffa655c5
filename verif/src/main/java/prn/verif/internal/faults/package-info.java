/** Deliberate faults, which show that the checkers can detect them. */
@NullMarked
package prn.verif.internal.faults;

import org.jspecify.annotations.NullMarked;
