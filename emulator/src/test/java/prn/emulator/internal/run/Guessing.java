package prn.emulator.internal.run;

import java.util.function.LongBinaryOperator;
import prn.engine.internal.machine.Algorithm;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;

/** An unsound algorithm: each host makes up its GVT from its number and its own clock. */
public final class Guessing implements GvtAgent {
    private final int host;
    private final LongBinaryOperator guess;
    private long gvt;

    public Guessing(int host, LongBinaryOperator guess) {
        this.host = host;
        this.guess = guess;
    }

    static Algorithm algorithm(String name, LongBinaryOperator guess) {
        return new Algorithm(
                name, (unused, options) -> Algorithm.withoutNetwork(host -> new Guessing(host.id(), guess)));
    }

    @Override
    public void clock(long time) {
        gvt = guess.applyAsLong(host, time);
    }

    @Override
    public long sent(Envelope message) {
        return 0;
    }

    @Override
    public void received(Envelope message) {}

    @Override
    public boolean step() {
        return false;
    }

    @Override
    public long gvt() {
        return gvt;
    }
}
