package prn.fpga.internal.cosim;

import prn.network.StateVector;

/**
 * A whole vector that a port has committed, at the RTL's widths.
 *
 * @param number its index among the port's vectors; number 0 is the vector of zeros after a reset
 * @param edge the clock edge that committed it
 * @param ticks the count of ticks after that edge
 */
record Committed(StateVector vector, long number, long edge, long ticks) {}
