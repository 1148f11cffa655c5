package prn.verif.internal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import prn.host.internal.Message;
import prn.network.StateVector;
import prn.reduction.internal.AckTag;
import prn.reduction.internal.Afa2p;
import prn.reduction.internal.channel.EntryType;
import prn.verif.internal.world.HeldNetwork;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/** Notes which hard cases one run reaches. */
final class Coverage implements Watcher {
    final Set<HardCase> reached = EnumSet.noneOf(HardCase.class);

    private final World world;
    private final long[] lastTime;
    private final long[] lastEnqueued;
    private final int[] queued;
    private final int[] unread;
    private final boolean[] undoneByAntimessage;
    private final StateVector output;
    private boolean antimessageTaken;
    private long gvt;
    private long gvtAdvances;

    Coverage(World world) {
        this.world = world;
        lastTime = new long[world.setup().script().lps()];
        Arrays.fill(lastTime, -1);
        lastEnqueued = new long[world.pairs()];
        queued = new int[world.pairs()];
        unread = new int[world.pairs()];
        undoneByAntimessage = new boolean[world.pairs()];
        output = new StateVector(world.output().elements());
    }

    @Override
    public void executing(int host, int lp, long time) {
        note(HardCase.TIE, lastTime[lp] == time);
        lastTime[lp] = time;
        antimessageTaken = false;
    }

    @Override
    public void rolledBack(int host, int lp, long time, int events) {
        lastTime[lp] = -1;
        undoneByAntimessage[host] |= antimessageTaken;
    }

    @Override
    public void sending(Message message) {
        note(HardCase.ROLLBACK_CASCADE, message.isAntimessage() && undoneByAntimessage[message.from()]);
    }

    @Override
    public void receiving(Message message) {
        antimessageTaken = message.isAntimessage();
        for (HeldNetwork.Parcel parcel : world.hostNetwork().travelling()) {
            Message other = parcel.message();
            if (!other.isControl()
                    && !message.isControl()
                    && other.from() == message.from()
                    && other.to() == message.to()) {
                note(HardCase.REORDERED, other.sequence() < message.sequence());
                note(HardCase.ANTIMESSAGE_FIRST, message.isAntimessage() && other.sequence() == message.cancels());
            }
        }
    }

    @Override
    public void enqueued(int pair, Entry entry) {
        if (entry.type() == EntryType.NEW_CLOCK) {
            note(HardCase.VALLEY, queued[pair] > 0 && entry.time() < lastEnqueued[pair]);
            lastEnqueued[pair] = entry.time();
            queued[pair]++;
        }
    }

    @Override
    public void dequeued(int pair, Entry entry) {
        queued[pair] -= entry.type() == EntryType.NEW_CLOCK ? 1 : 0;
    }

    @Override
    public void read(int pair, boolean news) {
        note(HardCase.MISSED_OUTPUT, unread[pair] > 1);
        unread[pair] = 0;
    }

    @Override
    public void ackCompleted(int pair, long tag) {
        long first = AckTag.first(tag, 0);
        note(HardCase.BATCH_ACROSS_WRAP, first < 0 && first + AckTag.size(tag) > 0);
    }

    @Override
    public void atEnd() {
        note(HardCase.COASTED, world.counters().coasted > 0);
        note(HardCase.FAILURE_COMMITTED, world.failure() != null);
        note(HardCase.FAILURE_UNDONE, world.model().hasRerunAFailure());
    }

    long gvtAdvances() {
        return gvtAdvances;
    }

    @Override
    public void afterMove(Move move) {
        antimessageTaken = false;
        gvtAdvances += world.machine().host(0).gvt() > gvt ? 1 : 0;
        gvt = world.machine().host(0).gvt();
        if (!world.runsAfa2p()) {
            return;
        }
        if (move.kind() == Move.Kind.HOST) {
            note(HardCase.FIFO_FULL, !world.machine().host(move.index()).agent().ready());
        } else if (move.kind().isAuxiliary()) {
            long tag = world.seen(move.index()).tag(Afa2p.primaryAck(0));
            note(
                    HardCase.ACK_AHEAD_OF_SENT_MSG,
                    tag != AckTag.NONE && AckTag.sender(tag) == move.index() && !isEchoed(0, tag));
        } else if (!output.equals(world.output())) {
            outputChanged();
        }
    }

    private void outputChanged() {
        int busyLanes = 0;
        for (int lane = 0; lane < world.setup().lanes(); lane++) {
            long before = output.tag(Afa2p.primaryAck(lane));
            long after = world.output().tag(Afa2p.primaryAck(lane));
            busyLanes += after == AckTag.NONE ? 0 : 1;
            boolean preempted = before != AckTag.NONE
                    && after != before
                    && world.presented(AckTag.receiver(before)).tag(Afa2p.primaryAck(lane)) == before;
            if (preempted) {
                reached.add(isEchoed(lane, before) ? HardCase.SECOND_PHASE_PREEMPTED : HardCase.FIRST_PHASE_PREEMPTED);
            }
        }
        note(HardCase.SEVERAL_LANES, busyLanes > 1);
        Arrays.setAll(unread, pair -> unread[pair] + 1);
        output.copyFrom(world.output());
    }

    private boolean isEchoed(int lane, long tag) {
        return world.presented(AckTag.sender(tag)).tag(Afa2p.secondaryAck(lane)) == tag;
    }

    private void note(HardCase hardCase, boolean happened) {
        if (happened) {
            reached.add(hardCase);
        }
    }
}
