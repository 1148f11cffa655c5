package prn.verif.internal.checkers;

import prn.host.internal.Message;
import prn.text.internal.Formats;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/**
 * Checks that there is no livelock, in two ways. First, a fair schedule must undo a bounded number of events; the
 * built-in algorithms undo up to two for each event in the script. Second, no host may keep executing while its inbox
 * goes unread. Only the end of the script would stop such a host, so a short run is enough to show it.
 */
final class LivelockChecker implements Watcher {
    private static final int UNDONE_PER_EVENT = 10;
    private static final int UNDONE_ANYWAY = 200;
    private static final int EVENTS_OVER_UNREAD = 2;

    private final World world;
    private final int events;
    private final int[] overUnread;
    private boolean fair;
    private long undone;

    LivelockChecker(World world) {
        this.world = world;
        events = world.setup().script().lines().size();
        overUnread = new int[world.pairs()];
    }

    @Override
    public void fairPhaseBegins() {
        fair = true;
    }

    @Override
    public void receiving(Message message) {
        overUnread[message.to()] = 0;
    }

    @Override
    public void executing(int host, int lp, long time) {
        if (!world.hostNetwork().inbox(host).isEmpty() && ++overUnread[host] == EVENTS_OVER_UNREAD) {
            world.report(
                    Claim.NO_LIVELOCK,
                    "host " + host + " has run " + EVENTS_OVER_UNREAD
                            + " events with its inbox unread, and would go on for as long as it had any");
        }
    }

    @Override
    public void rolledBack(int host, int lp, long time, int rolledBack) {
        if (world.setup().isConservative()) {
            world.report(Claim.NO_ROLLBACK, "LP " + lp + " has undone its event at " + time);
        }
        undone += fair ? rolledBack : 0;
        if (undone > UNDONE_ANYWAY + (long) UNDONE_PER_EVENT * events) {
            world.report(
                    Claim.NO_LIVELOCK,
                    "a fair schedule has undone " + Formats.count(undone, "event") + " in a run of "
                            + Formats.count(events) + ", and GVT is only at " + World.show(world.lowestGvt()));
        }
    }
}
