package prn.host.internal;

import java.util.function.LongSupplier;

/** All that is needed to create one {@link Host}. The clock is the engine's, in nanoseconds since the run began. */
public record HostSetup(
        int id,
        Workload workload,
        Partition partition,
        RunState runState,
        KernelOptions options,
        HostNetwork.Endpoint endpoint,
        LongSupplier clockNs,
        SyncPolicy policy,
        HostProbe probe) {}
