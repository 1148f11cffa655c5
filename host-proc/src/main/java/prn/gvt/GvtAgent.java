package prn.gvt;

/**
 * The part of a GVT algorithm that runs on one host. Only the host's thread calls it, and no call may block.
 *
 * <p>In each of its steps a host sends the messages that it has ready ({@link #sent}), takes in all that have arrived
 * ({@link #received}, {@link #control}), reports its {@link #clock}, calls {@link #step}, reads {@link #gvt}, and then
 * executes events. Messages between LPs of one host are the host's own affair, and the agent never sees them.
 *
 * <p>A run ends when every host has read a GVT of {@link prn.sim.Model#NEVER}. Agents are stepped until then.
 */
public interface GvtAgent {
    /** Marks the start of a step. The host calls it before it sends or takes in any message. */
    default void beginStep() {}

    /**
     * Reports the earliest time of any work that the host holds: its next event, or a message not yet sent. Until it
     * receives something earlier, the host will neither execute nor send anything below it. Called in every step
     * in which the agent is {@link #ready}.
     */
    default void clock(long time) {}

    /** Reports a message or antimessage about to leave, and returns the mark that it shall carry. */
    long sent(Envelope message);

    /** Reports a message or antimessage that the host has taken in. */
    void received(Envelope message);

    /** Delivers what another agent gave to {@link GvtHost#sendControl}. */
    default void control(int from, int kind, long a, long b, long c) {}

    /** Does what work there is, and returns whether there was any. An idle host sleeps until something reaches it. */
    boolean step();

    /** Returns the highest GVT that this host can know; 0 at first. Has no side effects. */
    long gvt();

    /**
     * Returns false to make the host wait: it then neither sends, receives, reports its clock nor executes for the rest
     * of the step.
     */
    default boolean ready() {
        return true;
    }

    /** Returns false to keep the host from executing events. It still sends and receives. */
    default boolean mayExecute() {
        return true;
    }

    /** Returns false to make the host keep its messages for later. They count in its {@link #clock}. */
    default boolean maySend() {
        return true;
    }

    /** Returns when, by {@link GvtHost#nowNs}, the agent needs a step even if nothing reaches its host. */
    default long wakeAtNs() {
        return Long.MAX_VALUE;
    }
}
