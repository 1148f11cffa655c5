package prn.live.internal.steering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import prn.engine.internal.machine.Instrument;
import prn.host.internal.HostProbe;
import prn.host.internal.Message;
import prn.reduction.internal.AckTag;
import prn.reduction.internal.Afa2p;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryType;

/**
 * Follows one message of an AFA2P run until both phases of its acknowledgment are over. It observes the real state
 * vectors, so it needs an engine that steps the whole machine on one thread.
 */
public final class AckTrail implements Instrument {
    /** What happens to a message, nearly always in this order. */
    public enum Phase {
        SENT,
        /** The sender's port counts it as unreceived. */
        COUNTED,
        RECEIVED,
        /** The receiver's port presents an acknowledgment. */
        SUBMITTED,
        ACK_AT_ROOT,
        /** An earlier acknowledgment has taken its place at the root, for now. */
        PREEMPTED,
        ECHOED,
        ECHO_AT_ROOT,
        /** The receiver has withdrawn the acknowledgment. */
        COMPLETED,
        /** The sender has withdrawn the echo. */
        WITHDRAWN
    }

    /** A phase, and the emulated time at which it came. */
    public record Mark(Phase phase, long atNs) {}

    /** The message, and what has happened to it so far. */
    public record Story(int sender, int receiver, long time, boolean isAntimessage, int lane, List<Mark> marks) {}

    private final Vectors vectors;
    private final int lanes;
    private final List<Mark> marks = new ArrayList<>();
    private final Message message = new Message();
    private LongSupplier clockNs = () -> 0;
    private boolean isLooking;
    private int lane;
    private long tag;

    AckTrail(Vectors vectors, int lanes) {
        this.vectors = vectors;
        this.lanes = lanes;
    }

    @Override
    public void attach(int pairs, LongSupplier clock) {
        clockNs = clock;
    }

    /** Starts following the next message to be sent, unless a message is still being followed. */
    void begin() {
        if (marks.isEmpty() || has(Phase.WITHDRAWN)) {
            forget();
            isLooking = true;
        }
    }

    void forget() {
        marks.clear();
        isLooking = false;
        tag = AckTag.NONE;
    }

    int marks() {
        return marks.size();
    }

    Optional<Story> story() {
        return marks.isEmpty()
                ? Optional.empty()
                : Optional.of(new Story(
                        message.from(),
                        message.to(),
                        message.time(),
                        message.isAntimessage(),
                        lane,
                        List.copyOf(marks)));
    }

    @Override
    public HostProbe hostProbe(int pair) {
        return new HostProbe() {
            @Override
            public void sending(Message leaving) {
                if (isLooking && !leaving.isControl()) {
                    isLooking = false;
                    message.copyFrom(leaving);
                    mark(Phase.SENT);
                }
            }

            @Override
            public void receiving(Message arrived) {
                if (!arrived.isControl() && isFollowed(arrived.from(), pair, arrived.sequence())) {
                    mark(Phase.RECEIVED);
                }
            }
        };
    }

    @Override
    public AuxProbe auxProbe(int pair) {
        return new AuxProbe() {
            @Override
            public void dequeued(EntryType type, long time, int peer, long sequence) {
                if (type == EntryType.SENT_MSG && isFollowed(pair, peer, sequence)) {
                    mark(Phase.COUNTED);
                }
            }
        };
    }

    /** Records any new phase that the state vectors show. Called after each step of any part of the machine. */
    void look() {
        if (marks.isEmpty()) {
            return;
        }
        long[] receiver = vectors.port(message.to());
        for (int each = 0; each < lanes && tag == AckTag.NONE; each++) {
            if (covers(tagOf(receiver, Afa2p.primaryAck(each)))) {
                lane = each;
                tag = tagOf(receiver, Afa2p.primaryAck(each));
                mark(Phase.SUBMITTED);
            }
        }
        if (tag != AckTag.NONE) {
            lookAt(vectors.port(message.from()), receiver, vectors.output());
        }
    }

    private void lookAt(long[] sender, long[] receiver, long[] root) {
        boolean isAtRoot = tagOf(root, Afa2p.primaryAck(lane)) == tag;
        boolean isEchoed = tagOf(sender, Afa2p.secondaryAck(lane)) == tag;
        if (tagOf(receiver, Afa2p.primaryAck(lane)) != tag) {
            markOnce(Phase.COMPLETED);
        } else if (isAtRoot != hasSincePreemption(Phase.ACK_AT_ROOT)) {
            mark(isAtRoot ? Phase.ACK_AT_ROOT : Phase.PREEMPTED);
        }
        if (isEchoed) {
            markOnce(Phase.ECHOED);
        } else if (has(Phase.COMPLETED)) {
            markOnce(Phase.WITHDRAWN);
        }
        if (tagOf(root, Afa2p.secondaryAck(lane)) == tag) {
            markOnce(Phase.ECHO_AT_ROOT);
        }
    }

    /** Returns whether a phase has come since the last preemption. */
    private boolean hasSincePreemption(Phase phase) {
        List<Phase> phases = marks.stream().map(Mark::phase).toList();
        return phases.lastIndexOf(phase) > phases.lastIndexOf(Phase.PREEMPTED);
    }

    private boolean has(Phase phase) {
        return marks.stream().anyMatch(each -> each.phase() == phase);
    }

    private boolean isFollowed(int from, int to, long sequence) {
        return !marks.isEmpty() && from == message.from() && to == message.to() && sequence == message.sequence();
    }

    private boolean covers(long batch) {
        long offset = message.sequence() - AckTag.first(batch, message.sequence());
        return AckTag.sender(batch) == message.from() && offset >= 0 && offset < AckTag.size(batch);
    }

    private static long tagOf(long[] vector, int element) {
        return vector.length == 0 ? AckTag.NONE : vector[2 * element + 1];
    }

    private void markOnce(Phase phase) {
        if (!has(phase)) {
            mark(phase);
        }
    }

    private void mark(Phase phase) {
        marks.add(new Mark(phase, clockNs.getAsLong()));
    }
}
