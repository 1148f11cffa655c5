package prn.engine.internal.watch;

import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * All that an engine knows of a live run. Its clients hold GVT back, ask questions and inject events, and they are served on
 * the engine's own threads, between the steps of the machine.
 */
public interface Steering {
    /**
     * Serves the clients on the threads engine, where every thread calls this after each of its steps. It sleeps for a moment
     * if GVT may go no further and nobody waits. Returns whether a client got anything.
     */
    boolean serve();

    /** Returns whether GVT is meant to stand still. Any thread may ask, and the answer is approximate. */
    boolean isAtRest();

    /** What the cycle engine needs in place of {@link #serve}, since it has one thread and lets idle hosts sleep. */
    interface Emulated extends Steering {
        /** Takes the way to give a sleeping host a step. */
        void wakeHostsThrough(IntConsumer waker);

        /**
         * Serves the clients in no emulated time, and returns how many steps the engine may take before it calls again. If
         * the machine is to stand still, it sleeps for a moment and returns 0.
         *
         * @param most the number of steps when no client is in a hurry
         * @param isIdle tells whether the machine's steps have stopped doing anything
         */
        int grantSteps(int most, BooleanSupplier isIdle);

        /** Returns whether GVT stands where it does only because a client holds it there. */
        boolean holdsGvt();
    }
}
