/** Live runs: holding GVT for the world outside, and taking events, questions and output across. */
@NullMarked
package prn.live.internal.steering;

import org.jspecify.annotations.NullMarked;
