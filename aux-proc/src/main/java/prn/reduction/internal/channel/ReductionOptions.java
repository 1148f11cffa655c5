package prn.reduction.internal.channel;

import java.util.function.IntFunction;

/**
 * The settings of the built-in algorithms on the reduction network.
 *
 * @param lanes the acknowledgments that can be under way at once (TR-93-07 §8.2)
 * @param fifoSize the entries in each pair's FIFO; a power of two
 * @param probes gives each pair's probe by its number
 */
public record ReductionOptions(int lanes, int fifoSize, IntFunction<AuxProbe> probes) {}
