/** Virtual hosts on point-to-point links, after ONE in Kodukula's <i>An Adaptive Time Window Algorithm for Large Scale
 * Network Emulation</i>. A tick is a nanosecond, and the unit a second. */
@NullMarked
package prn.net;

import org.jspecify.annotations.NullMarked;
