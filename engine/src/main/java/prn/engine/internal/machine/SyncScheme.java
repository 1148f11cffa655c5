package prn.engine.internal.machine;

import java.util.function.Function;
import prn.gvt.GvtAgent;
import prn.host.internal.HostProbe;
import prn.host.internal.HostView;
import prn.host.internal.SyncPolicy;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.channel.ReductionOptions;

/** One run's limit on optimism: a policy for each host, and whatever those need from the reduction network. */
@FunctionalInterface
public interface SyncScheme {
    SyncPolicy policy(int pair, HostProbe probe);

    /** Makes the GVT algorithm, fitted with whatever the policies need from it. */
    default ReductionAlgorithm extend(
            Function<ReductionOptions, ReductionAlgorithm> factory, ReductionOptions options) {
        return factory.apply(options);
    }

    /** Returns a host's agent, or one that stands between the two. */
    default GvtAgent wrap(GvtAgent agent, HostView host) {
        return agent;
    }
}
