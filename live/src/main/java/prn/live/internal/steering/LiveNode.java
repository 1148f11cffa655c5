package prn.live.internal.steering;

import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import prn.host.internal.Input;
import prn.sim.Model;

/**
 * The hosts of one process, as the {@link Router} sees them. No call blocks, and calls take effect in order.
 *
 * <p>A host promises its GVT algorithm to send nothing below the clock that it reports. So to hold GVT, hosts report no
 * more than a limit, or than their last report if that was higher. An event is injected by a host whose clock is not
 * past the event's time. GVT therefore stays safe under any algorithm, whatever the limit is and whenever it changes.
 */
public interface LiveNode {
    /**
     * How far hosts may let GVT go.
     *
     * @param waitsForEvents whether host 0, if there is no limit, holds GVT at the {@link #frontier}
     * @param holdNumber the number of the clock hold in force, during which no host raises its clock at all; or 0 if
     *     there is none
     */
    record Limits(long limit, boolean waitsForEvents, long holdNumber) {}

    /**
     * The answer to a clock hold: the host with the least clock, among the hosts that have seen the hold.
     *
     * @param isOfAll whether every host has seen the hold
     * @param isWork whether the clock is the time of an event, and not only where the host was told to hold GVT
     */
    record ClockHold(long holdNumber, int host, long clock, boolean isOfAll, boolean isWork) {
        /** Combines the answers of several hosts or nodes. An answer to an earlier hold counts as {@link #none}. */
        static ClockHold leastOf(long holdNumber, Stream<ClockHold> holds) {
            return holds.map(clockHold -> clockHold.holdNumber == holdNumber ? clockHold : none(holdNumber))
                    .reduce(ClockHold::and)
                    .orElseThrow();
        }

        private ClockHold and(ClockHold other) {
            ClockHold least = other.clock < clock ? other : this;
            return new ClockHold(holdNumber, least.host, least.clock, isOfAll && other.isOfAll, least.isWork);
        }

        /** Returns the answer that stands for hosts which have not seen the hold yet. */
        public static ClockHold none(long holdNumber) {
            return new ClockHold(holdNumber, -1, Model.NEVER, false, false);
        }
    }

    void setLimits(Limits limits);

    /** Returns the hosts' latest known answer to a clock hold. It may be for an earlier hold. */
    ClockHold clockHold();

    /**
     * Returns a time later than every event that the hosts have seen. It is infinite once the run has reached its end
     * time.
     */
    long frontier();

    /**
     * Makes a host whose clock is held send an input. The future completes, with no content, once the host has sent it.
     */
    CompletableFuture<String> inject(int host, Input input);

    /** Asks for an LP's committed state as JSON, at {@code gvt} or later. Some host must have read that GVT. */
    CompletableFuture<String> query(int lp, long gvt);

    /**
     * Asks all hosts to commit the events below {@code gvt}, which some host must have read, and returns this node's
     * part of a {@link HostsSnapshot}.
     */
    CompletableFuture<String> snapshot(long gvt);
}
