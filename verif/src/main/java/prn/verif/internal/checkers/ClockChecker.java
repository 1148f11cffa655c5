package prn.verif.internal.checkers;

import prn.reduction.internal.Afa2p;
import prn.reduction.internal.channel.EntryType;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/**
 * Checks P7 and P12, on when a host reports its clock. Behind a FIFO, they are claims about the order of its entries.
 */
final class ClockChecker implements Watcher {
    private final World world;
    private final long[] enqueuedClock;

    ClockChecker(World world) {
        this.world = world;
        enqueuedClock = new long[world.pairs()];
    }

    @Override
    public void enqueued(int pair, Entry entry) {
        if (entry.type() == EntryType.NEW_CLOCK) {
            enqueuedClock[pair] = entry.time();
        } else if (entry.type() == EntryType.RCVD_MSG && enqueuedClock[pair] > entry.time()) {
            world.report(
                    Claim.P12, "RCVD_MSG " + entry.time() + " follows NEW_CLOCK " + World.show(enqueuedClock[pair]));
        }
    }

    @Override
    public void executing(int host, int lp, long time) {
        if (enqueuedClock[host] > time) {
            world.report(
                    Claim.P7,
                    "host " + host + " runs time " + time + " after NEW_CLOCK " + World.show(enqueuedClock[host]));
        }
        long presented = world.presented(host).value(Afa2p.CLOCK);
        if (presented != time) {
            world.report(
                    Claim.LITERAL_P7,
                    "host " + host + " runs time " + time + " while its port's clock is " + World.show(presented));
        }
    }
}
