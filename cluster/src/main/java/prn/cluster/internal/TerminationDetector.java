package prn.cluster.internal;

import java.util.concurrent.atomic.AtomicInteger;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.host.internal.CommitStream;
import prn.sim.Model;

/**
 * How the processes learn that the run is over. Each tells node 0 when its hosts have finished. And each tells all when it
 * learns of a model's stop, until which GVT is held at the tick after that; so none commits too much.
 */
final class TerminationDetector {
    private final Mesh mesh;
    private final CommitStream stream;
    private final AtomicInteger finished = new AtomicInteger();
    private boolean toldOfStop;
    private int knowOfStop;

    TerminationDetector(Mesh mesh, CommitStream stream) {
        this.mesh = mesh;
        this.stream = stream;
        mesh.on(Frame.DONE, (from, body) -> finished.incrementAndGet());
        mesh.on(Frame.STOP, (from, body) -> {
            stream.stopAt(body.getLong());
            countStop();
        });
        mesh.add(nowNs -> tellOfStop());
    }

    void hostsFinished() {
        if (mesh.node() == 0) {
            finished.incrementAndGet();
        } else {
            mesh.send(0, Frame.DONE, new byte[0]);
        }
    }

    /** Only node 0 ever knows. */
    boolean haveAllFinished() {
        return finished.get() == mesh.nodes();
    }

    /** Tells the others of a stop, if there is one that they have not heard of from here. Under the mesh's lock. */
    boolean tellOfStop() {
        if (toldOfStop || stream.end() == Model.NEVER) {
            return false;
        }
        toldOfStop = true;
        for (int other : mesh.others()) {
            mesh.frame(other, Frame.STOP, Long.BYTES).putLong(stream.end());
        }
        countStop();
        return true;
    }

    private void countStop() {
        if (++knowOfStop == mesh.nodes()) {
            stream.agreeOnStop();
        }
    }
}
