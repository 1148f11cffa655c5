package prn.cluster.internal;

import java.io.DataInputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import prn.cluster.internal.mesh.ControlChannel;
import prn.cluster.internal.mesh.Mesh;
import prn.engine.internal.result.RunResult;
import prn.host.internal.FinalLps;
import prn.host.internal.HostCounters;
import prn.host.internal.ModelCalls;
import prn.host.internal.Outcome;
import prn.sim.State;
import prn.storage.internal.checkpoint.CutFormat;

/**
 * Collects the results of a run at node 0: every process's counts and statistics, and every LP's digest and words.
 * Object states are sent only if {@link prn.sim.Model#results} asks for one, and each stays serialized until it is
 * read.
 */
final class ResultCollector implements FinalLps {
    private static final int DIGEST = 0;
    private static final int CLOCK = 1;
    private static final int WORDS = 2;

    private final Mesh mesh;
    private final ControlChannel channel;
    private final LpOwnership ownership;
    private final Outcome own;
    private final int width;
    private final Map<Integer, Map<Integer, Supplier<State>>> states = new HashMap<>();

    /** The digest, clock and words of each LP of another process. */
    private long[] cells = {};

    ResultCollector(Mesh mesh, ControlChannel channel, LpOwnership ownership, Outcome own, int stateWords) {
        this.mesh = mesh;
        this.channel = channel;
        this.ownership = ownership;
        this.own = own;
        width = WORDS + stateWords;
    }

    /**
     * On node 0, receives the other nodes' results. Returns the outcome of the whole run, which can be queried until
     * {@link #conclude}.
     */
    Outcome gather() {
        cells = new long[Math.multiplyExact(ownership.partition().lps(), width)];
        for (int other : mesh.others()) {
            channel.take(other, in -> {
                own.counters().add(Words.read(in));
                own.tallies().addWritten(CutFormat.readBytes(in));
                for (int lp : ownership.lpsOf(other)) {
                    for (int cell = 0; cell < width; cell++) {
                        cells[lp * width + cell] = in.readLong();
                    }
                }
            });
        }
        return own.over(this);
    }

    /** On node 0, releases the other nodes, and tells them the run's digest and counts. */
    void conclude(RunResult result) {
        channel.writeToAll(out -> {
            out.writeBoolean(false);
            out.writeUTF(result.digest());
            Words.write(out, result.counters().words());
        });
    }

    /**
     * On any other node, sends its results to node 0. Adds the whole run's counts to {@code whole}, and returns the
     * run's digest.
     */
    String contribute(HostCounters whole) {
        int[] lps = ownership.lpsOf(mesh.node());
        channel.write(0, out -> {
            Words.write(out, own.counters().words());
            CutFormat.writeBytes(own.tallies().write(), out);
            for (int lp : lps) {
                out.writeLong(ModelCalls.guard("fingerprint()", () -> own.lps().digest(lp)));
                out.writeLong(own.lps().clock(lp));
                for (int word = 0; word < width - WORDS; word++) {
                    out.writeLong(own.lps().word(lp, word));
                }
            }
        });
        if (channel.read(0, DataInputStream::readBoolean)) {
            sendStates(lps);
            channel.take(0, DataInputStream::readBoolean);
        }
        return channel.read(0, in -> {
            String digest = in.readUTF();
            whole.add(Words.read(in));
            return digest;
        });
    }

    private void sendStates(int[] lps) {
        try {
            channel.write(0, out -> ownership.format().writeStates(Arrays.stream(lps), own.lps()::object, out));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "results() asks for a state in another process. That travels as in a checkpoint, and "
                            + e.getMessage(),
                    e);
        }
    }

    @Override
    public long digest(int lp) {
        return ownership.nodeOf(lp) == 0 ? own.lps().digest(lp) : cells[lp * width + DIGEST];
    }

    @Override
    public long clock(int lp) {
        return ownership.nodeOf(lp) == 0 ? own.lps().clock(lp) : cells[lp * width + CLOCK];
    }

    @Override
    public long word(int lp, int word) {
        return ownership.nodeOf(lp) == 0 ? own.lps().word(lp, word) : cells[lp * width + WORDS + word];
    }

    @Override
    public synchronized @Nullable State object(int lp) {
        if (ownership.nodeOf(lp) == 0) {
            return own.lps().object(lp);
        }
        Supplier<State> state = states.computeIfAbsent(ownership.nodeOf(lp), node -> {
                    channel.write(node, out -> out.writeBoolean(true));
                    return channel.read(node, ownership.format()::readStates);
                })
                .get(lp);
        return state == null ? null : state.get();
    }
}
