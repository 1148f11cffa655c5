package prn.verif.internal.checkers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import prn.host.internal.Message;
import prn.reduction.internal.AckTag;
import prn.reduction.internal.Afa2p;
import prn.reduction.internal.channel.EntryType;
import prn.sim.Model;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/**
 * Checks P8 to P11 and P14, by comparing a sender's least unreceived time (υ) and its echo (τ) with a plain list of
 * what it has sent and seen acknowledged.
 */
final class SenderChecker implements Watcher {
    private record Taken(int sender, int receiver, long sequence) {}

    private final World world;
    private final Set<Taken> taken = new HashSet<>();
    private final List<List<Entry>> outstanding = new ArrayList<>();
    private long leastAdded;

    SenderChecker(World world) {
        this.world = world;
        for (int pair = 0; pair < world.pairs(); pair++) {

            outstanding.add(new ArrayList<>());
        }
    }

    /** Returns whether an acknowledgment names a message to its receiver. */
    static boolean covers(long tag, long sequence) {
        long first = AckTag.first(tag, sequence);
        return first <= sequence && sequence < first + AckTag.size(tag);
    }

    @Override
    public void sending(Message message) {
        long unreceived = world.presented(message.from()).value(Afa2p.MIN_UNRECEIVED);
        if (unreceived > message.time()) {
            world.report(
                    Claim.LITERAL_P8,
                    "host " + message.from() + " sends time " + message.time() + " while its port's unreceived time is "
                            + World.show(unreceived));
        }
    }

    @Override
    public void beforeMove(Move move) {
        leastAdded = Model.NEVER;
    }

    @Override
    public void dequeued(int pair, Entry entry) {
        if (entry.type() == EntryType.SENT_MSG) {
            taken.add(new Taken(pair, entry.peer(), entry.sequence()));
            outstanding.get(pair).add(entry);
            leastAdded = Math.min(leastAdded, entry.time());
        }
    }

    @Override
    public void afterMove(Move move) {
        if (!move.kind().isAuxiliary()) {
            return;
        }
        int pair = move.index();
        boolean acknowledged = false;
        for (int lane = 0; lane < world.setup().lanes(); lane++) {
            acknowledged |= checkEcho(pair, lane);
        }
        long least = outstanding.get(pair).stream().mapToLong(Entry::time).min().orElse(Model.NEVER);
        long unreceived = world.presented(pair).value(Afa2p.MIN_UNRECEIVED);
        if (unreceived != least) {
            Claim tooHigh = least == leastAdded ? Claim.P8 : Claim.P11;
            Claim tooLow = acknowledged ? Claim.P9 : Claim.P10;
            world.report(
                    unreceived > least ? tooHigh : tooLow,
                    "aux " + pair + " presents unreceived " + World.show(unreceived)
                            + ", but its least outstanding time is " + World.show(least));
        }
    }

    /** Returns whether the lane holds an acknowledgment that struck messages from the list. */
    private boolean checkEcho(int pair, int lane) {
        long tag = world.seen(pair).tag(Afa2p.primaryAck(lane));
        boolean mine = tag != AckTag.NONE && AckTag.sender(tag) == pair;
        Predicate<Entry> inBatch = entry -> entry.peer() == AckTag.receiver(tag) && covers(tag, entry.sequence());
        long first = AckTag.first(tag, world.setup().firstSequence());
        boolean due = mine
                && LongStream.range(first, first + AckTag.size(tag))
                        .allMatch(sequence -> taken.contains(new Taken(pair, AckTag.receiver(tag), sequence)));
        long echo = world.presented(pair).tag(Afa2p.secondaryAck(lane));
        if (echo != (due ? tag : AckTag.NONE)) {
            world.report(
                    Claim.P14,
                    "aux " + pair
                            + (due
                                    ? " does not echo an acknowledgment of messages that it has sent"
                                    : " echoes too early, or too long"));
        }
        if (mine && echo != tag) {
            world.report(Claim.LITERAL_P14, "aux " + pair + " sees an acknowledgment for it, and does not take it");
        }
        return due && outstanding.get(pair).removeIf(inBatch);
    }
}
