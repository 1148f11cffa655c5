package prn.gvt;

/**
 * A way to compute GVT without a reduction network. An instance serves one run, so its agents may share state. Its
 * fields may be {@link prn.sim.Parameter}s.
 */
@FunctionalInterface
public interface GvtAlgorithm {
    /** Creates one host's agent. Called for each host in order, on one thread, before the run. */
    GvtAgent newAgent(GvtHost host);
}
