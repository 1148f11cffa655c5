package prn.live.internal.steering;

import java.util.concurrent.locks.LockSupport;
import prn.engine.internal.watch.Steering;

/**
 * The steering of a cluster node other than node 0. It has no clients: node 0's {@link LiveController} commands its
 * hosts.
 */
public record RemoteSteering(LocalLiveNode hosts) implements Steering {
    @Override
    public boolean serve() {
        if (hosts.isAtLimit()) {
            LockSupport.parkNanos(LocalLiveNode.SLEEP_AT_LIMIT_NS);
        }
        return false;
    }

    /** Only node 0 knows why GVT stands still, so it alone warns of that. */
    @Override
    public boolean isAtRest() {
        return true;
    }
}
