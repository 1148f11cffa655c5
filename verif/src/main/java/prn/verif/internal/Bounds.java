package prn.verif.internal;

import prn.host.internal.HostCounters;
import prn.verif.internal.world.World;

/**
 * The largest values that any run of a search has reached. A verdict says nothing about larger runs.
 *
 * @param gvtAdvances how many values of GVT one host has read
 * @param rounds the number of rounds, in each of which every part has stepped
 */
public record Bounds(
        int pairs, int events, long time, long messagesFromAHost, long gvtAdvances, long rounds, long clockNs) {
    static final Bounds NONE = new Bounds(0, 0, 0, 0, 0, 0, 0);

    Bounds including(Trial trial, long advances) {
        World world = trial.world();
        long messages = messagesFromAHost;
        for (int pair = 0; pair < world.pairs(); pair++) {
            HostCounters counters = world.machine().host(pair).counters();
            messages = Math.max(messages, counters.messages + counters.antimessages);
        }
        return new Bounds(
                Math.max(pairs, world.pairs()),
                Math.max(events, world.setup().script().lines().size()),
                Math.max(time, world.setup().script().latestTime()),
                messages,
                Math.max(gvtAdvances, advances),
                Math.max(rounds, trial.rounds()),
                Math.max(clockNs, world.nowNs()));
    }
}
