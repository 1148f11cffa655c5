package prn.verif.internal.checkers;

import java.util.ArrayList;
import java.util.List;
import prn.host.internal.Message;
import prn.reduction.internal.AckTag;
import prn.reduction.internal.Afa2p;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/** P15 and Lemma 4: a receiver holds each acknowledgment until it is echoed, and in the end acknowledges everything. */
final class ReceiverChecker implements Watcher {
    private record Sent(int from, int to, long sequence, long time) {}

    private final World world;
    private final long[][] submitted;
    private final List<Sent> unacknowledged = new ArrayList<>();

    ReceiverChecker(World world) {
        this.world = world;
        submitted = new long[world.pairs()][world.setup().lanes()];
    }

    @Override
    public void sending(Message message) {
        unacknowledged.add(new Sent(message.from(), message.to(), message.sequence(), message.time()));
    }

    @Override
    public void written(int pair) {
        for (int lane = 0; lane < submitted[pair].length; lane++) {
            long before = submitted[pair][lane];
            submitted[pair][lane] = world.presented(pair).tag(Afa2p.primaryAck(lane));
            if (before == AckTag.NONE || before == submitted[pair][lane]) {
                continue;
            }
            if (world.seen(pair).tag(Afa2p.secondaryAck(lane)) == before) {
                unacknowledged.removeIf(sent -> sent.from == AckTag.sender(before)
                        && sent.to == pair
                        && SenderChecker.covers(before, sent.sequence));
            } else {
                world.report(Claim.P15, "aux " + pair + " withdrew an acknowledgment without seeing its echo");
            }
        }
    }

    @Override
    public void atEnd() {
        if (!unacknowledged.isEmpty() && world.failure() == null) {
            Sent sent = unacknowledged.get(0);
            world.report(
                    Claim.LEMMA_4,
                    "the message of time " + sent.time + " from host " + sent.from + " to host " + sent.to
                            + " is never acknowledged");
        }
    }
}
