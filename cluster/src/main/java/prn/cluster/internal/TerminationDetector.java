package prn.cluster.internal;

import java.util.concurrent.atomic.AtomicInteger;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.host.internal.CommitStream;
import prn.sim.Model;

/**
 * Tells the processes when the run is over. Each process tells node 0 when its hosts have finished. Each also tells all
 * the others when it learns that the model has stopped the run. Until all know, GVT is held at the tick after the stop,
 * so that no process commits too much.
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

    /** Returns whether the hosts of every process have finished. This is only ever true on node 0. */
    boolean haveAllFinished() {
        return finished.get() == mesh.nodes();
    }

    /**
     * Tells the other nodes that the model has stopped the run, if it has and this node has not yet said so. Call it
     * under the mesh's lock.
     */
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
