/** Proves a model fit for Time Warp, from outside: each class here is a model or an LP that stands in between. */
@NullMarked
package prn.emulator.internal.check;

import org.jspecify.annotations.NullMarked;
