/** From a description to a plan: every flag that there is, and the rules on what goes with what. */
@NullMarked
package prn.emulator.internal.plan;

import org.jspecify.annotations.NullMarked;
