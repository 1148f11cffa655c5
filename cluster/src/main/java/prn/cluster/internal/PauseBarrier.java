package prn.cluster.internal;

import java.io.DataInputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.collections.LongHashSet;
import prn.cluster.internal.mesh.ControlChannel;
import prn.cluster.internal.mesh.Mesh;
import prn.engine.internal.machine.Machine;
import prn.host.internal.Cut;
import prn.host.internal.CutTaker;
import prn.host.internal.Host;
import prn.host.internal.HostNetwork;

/**
 * Brings every process to a standstill, to save a checkpoint or to end the run. Any process starts a pause by arriving
 * at the barrier.
 *
 * <p>Each process closes its gateway, and tells all the others the GVT that it has read. A process that has heard from
 * all the others has also received everything that they sent earlier. So every message is then in the memory of one
 * process, and the cut can be read as in a run with a single process.
 */
final class PauseBarrier {
    private final Mesh mesh;
    private final ControlChannel channel;
    private final Machine machine;
    private final Gateway gateway;
    private final CommitMerger commits;
    private final TerminationDetector termination;
    private final LpOwnership ownership;
    private long gvt;
    private boolean over;
    private long allCameNs;

    PauseBarrier(
            Mesh mesh,
            ControlChannel channel,
            Machine machine,
            Gateway gateway,
            CommitMerger commits,
            TerminationDetector termination,
            LpOwnership ownership) {
        this.mesh = mesh;
        this.channel = channel;
        this.machine = machine;
        this.gateway = gateway;
        this.commits = commits;
        this.termination = termination;
        this.ownership = ownership;
    }

    /** Returns the highest GVT that any host had read at the last pause. */
    long gvt() {
        return gvt;
    }

    /** Returns whether any process has declared a pause to be its last. */
    boolean isOver() {
        return over;
    }

    /**
     * Takes part in a pause. Nothing may step the machine meanwhile. On node 0, returns the cut, if {@code forCut} is
     * set and there is a cut to take.
     */
    Optional<Cut> hold(boolean last, boolean forCut) {
        gateway.setOpen(false);
        gvt = machine.highestGvt();
        over = last;
        channel.writeToAll(out -> {
            out.writeLong(gvt);
            out.writeBoolean(last);
        });
        for (int other : mesh.others()) {
            channel.take(other, in -> {
                gvt = Math.max(gvt, in.readLong());
                over |= in.readBoolean();
            });
        }
        allCameNs = System.nanoTime();
        long time = CutTaker.commit(commits.runState(), machine.hosts(), gvt);
        mesh.locked(termination::tellOfStop);
        boolean cuts = channel.decide(0, Math::max, unused -> {
                    commits.writeAll();
                    return forCut && CutTaker.isWithinRun(time, commits.runState()) ? 1 : 0;
                })
                == 1;
        Optional<Cut> cut = cuts ? cut(time) : Optional.empty();
        gateway.setOpen(!over);
        return cut;
    }

    /** Waits until node 0 is ready to go on, and returns how many nanoseconds all processes stood still together. */
    long awaitResume() {
        return channel.decide(0, Math::max, unused -> System.nanoTime() - allCameNs);
    }

    private Optional<Cut> cut(long time) {
        List<HostNetwork.Endpoint> ends = Stream.concat(
                        machine.hosts().stream().map(Host::network), Stream.of(gateway.end()))
                .toList();
        Cut cut = CutTaker.take(commits.runState(), machine.hosts(), time, ends, this::shareCancelled);
        // Node 0 asks the nodes in turn, so that it never holds more than one serialized part.
        if (mesh.node() == 0) {
            for (int other : mesh.others()) {
                channel.write(other, out -> out.write(0));
                channel.take(other, in -> ownership.format().addTo(cut, ownership.lpsOf(other), in));
            }
        } else {
            channel.take(0, DataInputStream::readByte);
            channel.write(0, out -> ownership.format().write(cut, ownership.lpsOf(mesh.node()), out));
        }
        // Wait for every node: a message that left now could be counted by both its sender and its receiver.
        channel.decide(0, Math::max, unused -> 0);
        return mesh.node() == 0 ? Optional.of(cut) : Optional.empty();
    }

    /**
     * Exchanges the tickets of cancelled messages, since a message and its antimessage may be in different processes.
     */
    private void shareCancelled(LongHashSet[] byHost) {
        long[] pairs = IntStream.range(0, byHost.length)
                .boxed()
                .flatMapToLong(host -> byHost[host].stream().flatMapToLong(ticket -> LongStream.of(host, ticket)))
                .toArray();
        channel.writeToAll(out -> Words.write(out, pairs));
        for (int other : mesh.others()) {
            channel.take(other, in -> {
                long[] theirs = Words.read(in);
                for (int index = 0; index < theirs.length; index += 2) {
                    byHost[(int) theirs[index]].add(theirs[index + 1]);
                }
            });
        }
    }
}
