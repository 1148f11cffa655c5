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
 * The moments at which every process stands still: to save a checkpoint, and at the end. Any process calls one by coming to
 * it. Each closes its gateway, and tells all the GVT that it has read. Whoever has heard from all has also received all that
 * they sent before, so every message is then in the memory of one process, and the cut can be read as in one.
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

    /** Returns the highest GVT that any host had read at the last meeting. */
    long gvt() {
        return gvt;
    }

    /** Returns whether a process has come to a meeting for the last time. */
    boolean isOver() {
        return over;
    }

    /** Holds one, while nothing steps the machine. Node 0 gets the cut, if one is wanted and there is one. */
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

    /** Waits until node 0 is ready to go on, and returns how long it has stood still with all the others. */
    long adjourn() {
        return channel.decide(0, Math::max, unused -> System.nanoTime() - allCameNs);
    }

    private Optional<Cut> cut(long time) {
        List<HostNetwork.Endpoint> ends = Stream.concat(
                        machine.hosts().stream().map(Host::network), Stream.of(gateway.end()))
                .toList();
        Cut cut = CutTaker.take(commits.runState(), machine.hosts(), time, ends, this::shareCancelled);
        // Node 0 asks one after another, so it never has more than one part as bytes.
        if (mesh.node() == 0) {
            for (int other : mesh.others()) {
                channel.write(other, out -> out.write(0));
                channel.take(other, in -> ownership.format().addTo(cut, ownership.lpsOf(other), in));
            }
        } else {
            channel.take(0, DataInputStream::readByte);
            channel.write(0, out -> ownership.format().write(cut, ownership.lpsOf(mesh.node()), out));
        }
        // A message that left now could be counted by both of its ends.
        channel.decide(0, Math::max, unused -> 0);
        return mesh.node() == 0 ? Optional.of(cut) : Optional.empty();
    }

    /** A message and its antimessage may be in different processes. */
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
