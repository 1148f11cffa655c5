package prn.verif.internal.checkers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import prn.host.internal.Message;
import prn.reduction.internal.channel.EntryType;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/**
 * Checks P1, P5 and P6: what a host does reaches its auxiliary processor in order, and the processor keeps going round
 * its loop.
 */
final class FifoChecker implements Watcher {
    private final World world;

    /**
     * For each pair, what its auxiliary processor has yet to take: the messages that the host has handled, and the
     * entries in the FIFO.
     */
    private final List<ArrayDeque<Entry>> owed = new ArrayList<>();

    private final List<ArrayDeque<Entry>> queued = new ArrayList<>();
    private boolean hasRead;
    private boolean mustTake;

    FifoChecker(World world) {
        this.world = world;
        for (int pair = 0; pair < world.pairs(); pair++) {
            owed.add(new ArrayDeque<>());
            queued.add(new ArrayDeque<>());
        }
    }

    @Override
    public void sending(Message message) {
        owed.get(message.from()).add(new Entry(EntryType.SENT_MSG, message.time(), message.to(), message.sequence()));
    }

    @Override
    public void receiving(Message message) {
        owed.get(message.to()).add(new Entry(EntryType.RCVD_MSG, message.time(), message.from(), message.sequence()));
    }

    @Override
    public void enqueued(int pair, Entry entry) {
        queued.get(pair).add(entry);
    }

    @Override
    public void dequeued(int pair, Entry entry) {
        mustTake = false;
        if (!entry.equals(queued.get(pair).poll())
                || (entry.type() != EntryType.NEW_CLOCK
                        && !entry.equals(owed.get(pair).poll()))) {
            world.report(
                    Claim.P1,
                    "aux " + pair + " took " + entry.type() + " " + World.show(entry.time()) + " out of turn");
        }
    }

    @Override
    public void read(int pair, boolean news) {
        hasRead = true;
    }

    @Override
    public void beforeMove(Move move) {
        hasRead = false;
        mustTake = move.kind().isAuxiliary()
                && move.kind() != Move.Kind.AUX_NONE
                && !queued.get(move.index()).isEmpty();
    }

    @Override
    public void afterMove(Move move) {
        if (move.kind().isAuxiliary() && !hasRead) {
            world.report(Claim.P5, "aux " + move.index() + " did not read its port");
        }
        if (mustTake) {
            world.report(Claim.P6, "aux " + move.index() + " left its FIFO untouched");
        }
    }

    @Override
    public void atEnd() {
        for (int pair = 0; pair < world.pairs() && world.failure() == null; pair++) {
            Entry lost = owed.get(pair).peek();
            if (lost != null) {
                world.report(Claim.P1, "aux " + pair + " never got " + lost.type() + " " + lost.time());
            }
        }
    }
}
