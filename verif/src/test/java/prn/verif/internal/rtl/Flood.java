package prn.verif.internal.rtl;

import java.util.ArrayDeque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Algorithm;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.gvt.GvtHost;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.ReductionOptions;
import prn.sim.Model;

/** Hosts that keep prn-count's rules for epochs, but say as much as they can, with times that follow from nothing. */
final class Flood {
    private static final int HOSTS = 3;
    private static final int ROUNDS = 40_000;

    private record Host(int id, int hosts, long nowNs) implements GvtHost {
        @Override
        public void sendControl(int to, int kind, long a, long b, long c) {
            throw new AssertionError("prn-count has no control messages");
        }
    }

    private record Note(int from, int to, long time, long sequence, long mark, boolean isAntimessage)
            implements Envelope {}

    private Flood() {}

    /** Returns how often the first host's epoch changed. */
    static int play(Algorithm algorithm) {
        SplittableRandom random = new SplittableRandom(1);
        ReductionAlgorithm made = algorithm
                .factory()
                .create(
                        RunDescription.DEFAULT.with(Flags.PAIRS, HOSTS),
                        new ReductionOptions(1, 1024, pair -> AuxProbe.NONE));
        List<ReductionAlgorithm.Pair> pairs = IntStream.range(0, HOSTS)
                .mapToObj(id -> made.newPair(new Host(id, HOSTS, 0), null))
                .toList();
        ArrayDeque<Note> inFlight = new ArrayDeque<>();
        int[] epochs = new int[HOSTS];
        long[] marks = new long[HOSTS];
        long falling = 1L << 32;
        for (int round = 0; round < ROUNDS; round++) {
            int id = random.nextInt(HOSTS);
            GvtAgent agent = pairs.get(id).agent();
            // Now and then nothing arrives for a while, and then all of it does, a little at a time.
            for (int left = round % 4000 < 100 ? 0 : random.nextInt(24); left > 0 && !inFlight.isEmpty(); left--) {
                agent.received(inFlight.remove());
            }
            agent.clock(Model.NEVER);
            for (int sent = 0, all = random.nextInt(20); sent < all; sent++) {
                // By turns any time; and one that is the least of its epoch, yet above all of the epoch before.
                long time = round / 1000 % 2 == 0 ? random.nextLong(1L << 40) : ((long) epochs[id] << 32) + --falling;
                // The first may be in a new epoch, which only its mark tells.
                long mark = agent.sent(new Note(id, 0, sent == 0 ? Model.NEVER - 1 : time, 0, 0, false));
                inFlight.add(new Note(id, 0, Model.NEVER, 0, mark, false));
                epochs[id] += mark == marks[id] ? 0 : 1;
                marks[id] = mark;
            }
            pairs.get(id).auxiliary().step(Integer.MAX_VALUE);
        }
        return epochs[0];
    }
}
