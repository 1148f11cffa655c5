package prn.live.internal.steering;

import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import prn.host.internal.Input;
import prn.sim.Model;

/**
 * The hosts of one process, as the {@link Router} deals with them. No call waits, and each takes effect after those before it.
 *
 * <p>A host promises its GVT algorithm to send nothing below the clock that it reports. So GVT is held by having hosts report
 * no more than a limit, or than they did last if that was more; and an event is injected by a host whose clock is not past it.
 * GVT stays safe under any algorithm, whatever the limit and whenever it changes.
 */
public interface LiveNode {
    /**
     * How far hosts may let GVT go.
     *
     * @param waitsForEvents whether host 0, if there is no limit, holds GVT at the {@link #frontier}
     * @param holdNumber unless 0, the number of a catch, during which no host raises its clock at all
     */
    record Limits(long limit, boolean waitsForEvents, long holdNumber) {}

    /**
     * The host with the least clock, of those that have heard of a catch.
     *
     * @param isOfAll whether all have
     * @param isWork whether that clock is an event's, and not only where the host was told to hold GVT
     */
    record ClockHold(long holdNumber, int host, long clock, boolean isOfAll, boolean isWork) {
        /** Combines those of some hosts or liveNodes. One of an earlier catch counts as not having heard of this one. */
        static ClockHold leastOf(long holdNumber, Stream<ClockHold> holds) {
            return holds.map(clockHold -> clockHold.holdNumber == holdNumber ? clockHold : none(holdNumber))
                    .reduce(ClockHold::and)
                    .orElseThrow();
        }

        private ClockHold and(ClockHold other) {
            ClockHold least = other.clock < clock ? other : this;
            return new ClockHold(holdNumber, least.host, least.clock, isOfAll && other.isOfAll, least.isWork);
        }

        /** Returns that of hosts which have not heard yet. */
        public static ClockHold none(long holdNumber) {
            return new ClockHold(holdNumber, -1, Model.NEVER, false, false);
        }
    }

    void obey(Limits order);

    /** Returns the latest that is known, which may be of an earlier catch. */
    ClockHold clockHold();

    /** Returns a time after every event that the hosts have met; infinite once the run has come to its end time. */
    long frontier();

    /** Has a host whose clock is caught send an input. The answer says only that it has. */
    CompletableFuture<String> inject(int host, Input input);

    /** Asks for an LP's committed state as JSON, at a GVT that some host has read, or a later one. */
    CompletableFuture<String> query(int lp, long gvt);

    /** Asks all hosts to commit what is below such a GVT, and for their part of a {@link HostsSnapshot}. */
    CompletableFuture<String> survey(long gvt);
}
