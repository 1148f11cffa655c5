package prn.engine.internal.result;

import org.jspecify.annotations.Nullable;
import prn.network.Shape;

/**
 * A cycle-engine run's figures in emulated time.
 *
 * @param hostGvtNs the time that all hosts together spent on the GVT algorithm's messages, FIFOs and shared memory, or
 *     held still by it
 * @param network the reduction network, if the algorithm uses one
 * @param reductionCycleNs counted by clocking a network of that shape; 0 without one
 */
public record EmulatedTimes(
        long elapsedNs, long hostGvtNs, @Nullable Shape network, long reductionCycleNs) {}
