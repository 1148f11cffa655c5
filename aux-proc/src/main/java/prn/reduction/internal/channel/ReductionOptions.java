package prn.reduction.internal.channel;

import java.util.function.IntFunction;

/**
 * What the built-in algorithms on the reduction network are made with.
 *
 * @param lanes the acknowledgments that can be under way at once (TR-93-07 §8.2)
 * @param fifoSize a power of two
 * @param probes by pair
 */
public record ReductionOptions(int lanes, int fifoSize, IntFunction<AuxProbe> probes) {}
