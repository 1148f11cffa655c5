package prn.fpga.internal.cosim;

import prn.network.StateVector;

/**
 * A whole vector that a port has committed, at the RTL's widths.
 *
 * @param number its place among the port's, of which 0 is the zeros of a reset
 * @param edge the one that committed it
 * @param ticks how many there had been after that edge
 */
record Committed(StateVector vector, long number, long edge, long ticks) {}
