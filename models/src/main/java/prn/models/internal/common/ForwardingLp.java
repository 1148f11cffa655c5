package prn.models.internal.common;

import prn.sim.Lp;
import prn.sim.State;

/** Passes every call on to another LP, for a subclass to step in between a model and the kernel. */
abstract class ForwardingLp implements Lp {
    private final Lp lp;

    ForwardingLp(Lp lp) {
        this.lp = lp;
    }

    @Override
    public int id() {
        return lp.id();
    }

    @Override
    public long now() {
        return lp.now();
    }

    @Override
    public long get(int word) {
        return lp.get(word);
    }

    @Override
    public void set(int word, long value) {
        lp.set(word, value);
    }

    @Override
    public <S extends State> S state(Class<S> type) {
        return lp.state(type);
    }

    @Override
    public void send(int target, long delay, int kind, long value, long extra) {
        lp.send(target, delay, kind, value, extra);
    }

    @Override
    public void onCommit(Runnable action) {
        lp.onCommit(action);
    }

    @Override
    public long nextLong() {
        return lp.nextLong();
    }

    @Override
    public int nextInt(int bound) {
        return lp.nextInt(bound);
    }

    @Override
    public double nextDouble() {
        return lp.nextDouble();
    }

    @Override
    public long exponential(double meanTicks) {
        return lp.exponential(meanTicks);
    }

    @Override
    public void send(int target, long delay, Record message) {
        lp.send(target, delay, message);
    }

    @Override
    public long schedule(long delay, int kind, long value) {
        return lp.schedule(delay, kind, value);
    }

    @Override
    public void cancel(long timer) {
        lp.cancel(timer);
    }

    @Override
    public void observe(String name, double value) {
        lp.observe(name, value);
    }

    @Override
    public void level(String name, double value) {
        lp.level(name, value);
    }

    @Override
    public void emit(Record row) {
        lp.emit(row);
    }

    @Override
    public void stop() {
        lp.stop();
    }
}
