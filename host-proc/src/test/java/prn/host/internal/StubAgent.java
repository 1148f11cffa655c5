package prn.host.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;

/** A GVT agent whose answers a test sets, and that records what its host tells it. */
final class StubAgent implements GvtAgent {
    static final long MARK = 77;

    final List<String> heard = new ArrayList<>();
    long gvt;
    long clock = -1;
    int stepsBegun;
    BooleanSupplier ready = () -> true;
    boolean maySend = true;
    boolean mayExecute = true;
    boolean hasWork;
    long wakeAtNs = Long.MAX_VALUE;

    @Override
    public void beginStep() {
        stepsBegun++;
    }

    @Override
    public void clock(long time) {
        clock = time;
    }

    @Override
    public long sent(Envelope message) {
        heard.add("sent " + message.time());
        return MARK;
    }

    @Override
    public void received(Envelope message) {
        heard.add("received " + message.time());
    }

    @Override
    public void control(int from, int kind, long a, long b, long c) {
        heard.add("control " + List.of(from, kind, a, b, c));
    }

    @Override
    public boolean step() {
        return hasWork;
    }

    @Override
    public long gvt() {
        return gvt;
    }

    @Override
    public boolean ready() {
        return ready.getAsBoolean();
    }

    @Override
    public boolean maySend() {
        return maySend;
    }

    @Override
    public boolean mayExecute() {
        return mayExecute;
    }

    @Override
    public long wakeAtNs() {
        return wakeAtNs;
    }
}
