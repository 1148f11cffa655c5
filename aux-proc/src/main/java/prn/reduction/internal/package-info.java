/** The built-in GVT algorithms on the reduction network: AFA2P (TR-93-07 §5), AFA, prn-count, and those in rounds. */
@NullMarked
package prn.reduction.internal;

import org.jspecify.annotations.NullMarked;
