package prn.engine.internal.describe;

/** Something that a run has or lacks, and that a setting may need in order to have an effect. */
public enum Feature implements Condition {
    /** Hosts, and so messages and GVT: any engine but the sequential one. */
    HOSTS,

    /** More than one host. */
    SEVERAL_HOSTS,

    THREADS_ENGINE,
    CYCLE_ENGINE,

    /** A pool of workers, on the threads engine. */
    POOL,

    /** Hosts that are grouped into more than one node, real or emulated. */
    SEVERAL_NODES,

    /** More than one real process. */
    SEVERAL_PROCESSES,

    /** Clocks whose errors PRN makes up, as it does within one process. */
    MODELLED_CLOCKS,

    /** A policy that lets events be undone. */
    ROLLBACKS,

    /** GVT rounds that begin by a timer, and not when a policy calls for them. */
    TIMED_ROUNDS,

    /** An algorithm on the reduction network. */
    PRN,

    /** An algorithm whose hosts write to FIFOs. */
    FIFOS,

    /** An algorithm that acknowledges every message on the reduction network. */
    ACKNOWLEDGMENTS,

    /** An algorithm that reduces in the host network's switches. */
    SWITCHES,

    /** An algorithm that hosts run by messages, which a manager thread could handle. */
    CONTROL_MESSAGES,

    /** Cache lines that move between processors: to a host from its coprocessor, or among the hosts of a node. */
    SHARED_MEMORY,

    /** A model whose LPs have state objects. */
    OBJECT_STATE,

    /** A model that has asked for the number of pairs while it prepared. */
    MODEL_SIZED_BY_PAIRS
}
