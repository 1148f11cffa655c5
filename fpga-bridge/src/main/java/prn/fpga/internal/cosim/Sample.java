package prn.fpga.internal.cosim;

import prn.fpga.internal.tools.Pins;
import prn.network.StateVector;

/**
 * A clock edge, and what the model shows after it. Words come in pairs, a value and a tag, at the RTL's widths.
 *
 * @param edge the edge's number, counted from 1 through all resets
 * @param cycle the minor cycles so far, counted likewise
 * @param entered the element that the last tick fed to the tree
 * @param nodes the words of the tree's nodes, the root first
 * @param fed each port's words for the element that entered
 * @param reduced the last whole output to have left the tree
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared, and shared by the edges between two ticks.
record Sample(long edge, long cycle, Pins pins, int entered, long[] nodes, long[] fed, StateVector reduced) {
    /** Returns a word's name in a mismatch and in its waveform, such as node3_tag or out0_value. */
    static String name(String owner, int first, int word) {
        return owner + (first + word / 2) + (word % 2 == 0 ? "_value" : "_tag");
    }
}
