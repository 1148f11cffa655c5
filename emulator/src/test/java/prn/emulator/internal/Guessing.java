package prn.emulator.internal;

import java.util.function.LongBinaryOperator;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;

/** An unsound algorithm: each host makes up its GVT from its number and its own clock. */
final class Guessing implements GvtAgent {
    private final int host;
    private final LongBinaryOperator guess;
    private long gvt;

    private Guessing(int host, LongBinaryOperator guess) {
        this.host = host;
        this.guess = guess;
    }

    static GvtChoice algorithm(String name, LongBinaryOperator guess) {
        return new GvtChoice(
                name, (unused, options) -> GvtChoice.withoutNetwork(host -> new Guessing(host.id(), guess)));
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
