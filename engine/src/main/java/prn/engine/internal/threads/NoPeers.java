package prn.engine.internal.threads;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.HostNetwork;
import prn.host.internal.SharedMemoryNetwork;

/** The peers of a process that carries out a whole run by itself. */
public final class NoPeers implements Peers {
    private final HostNetwork hostNetwork;
    private final RunControl control;
    private final AtomicLong startNs;
    private final LongSupplier wallClockNs;
    private @Nullable Machine machine;
    private Runnable stop = () -> {};

    public NoPeers(int pairs, RunControl control, LongSupplier wallClockNs) {
        this.control = control;
        this.wallClockNs = wallClockNs;
        startNs = new AtomicLong(wallClockNs.getAsLong());
        hostNetwork = new SharedMemoryNetwork(pairs, SharedMemoryNetwork.capacityFor(pairs));
    }

    @Override
    public HostNetwork hostNetwork() {
        return hostNetwork;
    }

    @Override
    public LongSupplier clockNs() {
        return () -> wallClockNs.getAsLong() - startNs.get();
    }

    @Override
    public int begin(Machine built, GvtGuard guard, int threads, Runnable stopSteps) {
        machine = built;
        stop = stopSteps;
        control.reportFrom(built::progress);
        return threads;
    }

    @Override
    public boolean step() {
        return false;
    }

    @Override
    public void hostsFinished() {
        stop.run();
    }

    @Override
    public boolean isPauseDue() {
        return control.isSaveDue();
    }

    @Override
    public void pause(boolean last) {
        // The hosts' clock stands still too, or a pause would make every message late.
        long pausedNs = wallClockNs.getAsLong();
        control.save(Objects.requireNonNull(machine)::cut);
        startNs.addAndGet(wallClockNs.getAsLong() - pausedNs);
    }

    @Override
    public long end(GvtGuard guard) {
        return Objects.requireNonNull(machine).highestGvt();
    }
}
