package prn.engine.internal.threads;

import java.util.function.LongSupplier;
import prn.engine.internal.machine.Machine;
import prn.host.internal.HostNetwork;

/**
 * The other processes of a run, as the {@link ThreadsEngine} of one process sees them. A run in a single process has
 * {@link NoPeers}. The thread that runs the engine makes every call, except for {@link #step} and
 * {@link #hostsFinished}.
 */
public interface Peers {
    /** Returns the host network, as far as it reaches the hosts of this process. */
    HostNetwork hostNetwork();

    /** Returns the hosts' clock, in nanoseconds since the run began. It stands still during a pause. */
    LongSupplier clockNs();

    /**
     * Called when the machine is built, before any step. Returns the number of threads in all processes.
     *
     * @param stop ends the steps of this process
     */
    int begin(Machine machine, GvtGuard guard, int threads, Runnable stop);

    /**
     * Exchanges messages with the other processes, and returns whether anything moved. Every thread calls it after each
     * of its steps.
     */
    boolean step();

    /**
     * Called when the hosts of this process have nothing left to commit. They go on stepping until they are stopped.
     */
    void hostsFinished();

    /** Returns whether the threads should stand still for a {@link #pause}. */
    boolean isPauseDue();

    /**
     * Saves the committed cut, if the run takes checkpoints. No thread steps meanwhile. There is always a last pause,
     * as the run ends.
     */
    void pause(boolean last);

    /**
     * Called after the last pause. Shows the guard the messages still in flight between processes, and returns the
     * highest GVT that any host has read.
     */
    long end(GvtGuard guard);
}
