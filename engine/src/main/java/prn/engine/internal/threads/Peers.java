package prn.engine.internal.threads;

import java.util.function.LongSupplier;
import prn.engine.internal.machine.Machine;
import prn.host.internal.HostNetwork;

/**
 * The other processes of a run, as the {@link ThreadsEngine} of one process deals with them. A run in a single process has
 * {@link NoPeers}. But for {@link #step} and {@link #hostsFinished}, the thread that runs the engine makes every call.
 */
public interface Peers {
    /** Returns the host network, as far as it reaches the hosts of this process. */
    HostNetwork hostNetwork();

    /** Returns the hosts' clock, in nanoseconds since the run began. It stands still during a pause. */
    LongSupplier clockNs();

    /**
     * Comes when the machine is built, before any step, and returns the number of threads in all processes.
     *
     * @param stop ends the steps of this process
     */
    int begin(Machine machine, GvtGuard guard, int threads, Runnable stop);

    /** Moves things to and from the others, and returns whether there were any. Every thread calls it after each of its steps. */
    boolean step();

    /** Learns that the hosts here have nothing left to commit. They are stepped until they are stopped. */
    void hostsFinished();

    /** Returns whether the threads should stand still for a {@link #pause}. */
    boolean isPauseDue();

    /** Saves the committed cut, if anybody takes one, while no thread steps. There is always a last pause, as the run ends. */
    void pause(boolean last);

    /**
     * Comes after the last pause. Shows the guard what is still on its way between processes, and returns the highest GVT that
     * any host has read.
     */
    long end(GvtGuard guard);
}
