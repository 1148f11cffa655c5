package prn.cluster.internal;

import java.io.DataInputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.collections.LongHashSet;
import prn.cluster.internal.mesh.Mail;
import prn.cluster.internal.mesh.Mesh;
import prn.emulator.internal.machine.Machine;
import prn.host.internal.Cut;
import prn.host.internal.CutTaker;
import prn.host.internal.Host;
import prn.host.internal.HostNetwork;

/**
 * The moments at which every process stands still: to save a checkpoint, and at the end. Any process calls one by coming to
 * it. Each closes its gateway, and tells all the GVT that it has read. Whoever has heard from all has also received all that
 * they sent before, so every message is then in the memory of one process, and the cut can be read as in one.
 */
final class Meetings {
    private final Mesh mesh;
    private final Mail mail;
    private final Machine machine;
    private final Gateway gateway;
    private final Commits commits;
    private final Endings endings;
    private final Shares shares;
    private long gvt;
    private boolean over;
    private long allCameNs;

    Meetings(Mesh mesh, Mail mail, Machine machine, Gateway gateway, Commits commits, Endings endings, Shares shares) {
        this.mesh = mesh;
        this.mail = mail;
        this.machine = machine;
        this.gateway = gateway;
        this.commits = commits;
        this.endings = endings;
        this.shares = shares;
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
        mail.writeToAll(out -> {
            out.writeLong(gvt);
            out.writeBoolean(last);
        });
        for (int other : mesh.others()) {
            mail.take(other, in -> {
                gvt = Math.max(gvt, in.readLong());
                over |= in.readBoolean();
            });
        }
        allCameNs = System.nanoTime();
        long time = CutTaker.commit(commits.runState(), machine.hosts(), gvt);
        mesh.locked(endings::tellOfStop);
        boolean cuts = mail.decide(0, Math::max, unused -> {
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
        return mail.decide(0, Math::max, unused -> System.nanoTime() - allCameNs);
    }

    private Optional<Cut> cut(long time) {
        List<HostNetwork.Endpoint> ends = Stream.concat(
                        machine.hosts().stream().map(Host::network), Stream.of(gateway.end()))
                .toList();
        Cut cut = CutTaker.take(commits.runState(), machine.hosts(), time, ends, this::shareCancelled);
        // Node 0 asks one after another, so it never has more than one part as bytes.
        if (mesh.node() == 0) {
            for (int other : mesh.others()) {
                mail.write(other, out -> out.write(0));
                mail.take(other, in -> shares.format().addTo(cut, shares.lpsOf(other), in));
            }
        } else {
            mail.take(0, DataInputStream::readByte);
            mail.write(0, out -> shares.format().write(cut, shares.lpsOf(mesh.node()), out));
        }
        // A message that left now could be counted by both of its ends.
        mail.decide(0, Math::max, unused -> 0);
        return mesh.node() == 0 ? Optional.of(cut) : Optional.empty();
    }

    /** A message and its antimessage may be in different processes. */
    private void shareCancelled(LongHashSet[] byHost) {
        long[] pairs = IntStream.range(0, byHost.length)
                .boxed()
                .flatMapToLong(host -> byHost[host].stream().flatMapToLong(ticket -> LongStream.of(host, ticket)))
                .toArray();
        mail.writeToAll(out -> Words.write(out, pairs));
        for (int other : mesh.others()) {
            mail.take(other, in -> {
                long[] theirs = Words.read(in);
                for (int index = 0; index < theirs.length; index += 2) {
                    byHost[(int) theirs[index]].add(theirs[index + 1]);
                }
            });
        }
    }
}
