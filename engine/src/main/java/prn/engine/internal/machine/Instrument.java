package prn.engine.internal.machine;

import java.util.function.LongSupplier;
import prn.host.internal.HostProbe;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.internal.channel.AuxProbe;

/** Something that watches a run. It is asked once for each pair's probes, before the run. */
public interface Instrument {
    /** Comes first, with the engine's clock. */
    default void attach(int pairs, LongSupplier clockNs) {}

    default HostProbe hostProbe(int pair) {
        return HostProbe.NONE;
    }

    default AuxProbe auxProbe(int pair) {
        return AuxProbe.NONE;
    }

    /** Returns the port, or one that watches what passes through it. */
    default Port watchPort(int pair, Port port) {
        return port;
    }

    /** Sees each new output of the reduction network, on the cycle engine, where some are read by no port. */
    default void networkOutput(StateVector output) {}

    /** Comes last, once the hosts are made and before any takes a step. */
    default void built(Machine machine) {}
}
