/** The Java model and the RTL in lockstep. */
@NullMarked
package prn.fpga.internal.cosim;

import org.jspecify.annotations.NullMarked;
