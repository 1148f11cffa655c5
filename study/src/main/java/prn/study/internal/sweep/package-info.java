/** Running many variants of one run, and saving each. */
@NullMarked
package prn.study.internal.sweep;

import org.jspecify.annotations.NullMarked;
