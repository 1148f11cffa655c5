package prn.engine.internal.meter;

import java.util.function.LongSupplier;
import org.agrona.collections.LongArrayQueue;
import prn.host.internal.HostProbe;
import prn.host.internal.Message;

/** Gathers what one host does during a step, on the host's thread, and hands it to the {@link Meter} all at once. */
final class PairMeter implements HostProbe {
    final int pair;
    final ChannelMeter channels;
    final LongArrayQueue sent = new LongArrayQueue();
    final LongArrayQueue received = new LongArrayQueue();
    long processed;
    long undone;
    long window;

    /**
     * The {@link Meter} owns this field and the next two. {@link #readable} is the highest GVT that the host could
     * read.
     */
    final Lags untilReadable;

    final Lags untilRead;
    long readable;

    private final Meter meter;
    private long holding;

    PairMeter(Meter meter, int pair, LongSupplier clockNs) {
        this.meter = meter;
        this.pair = pair;
        channels = new ChannelMeter(meter, pair, clockNs);
        untilReadable = new Lags(meter.newTimer(Quantity.GVT_LAG));
        untilRead = new Lags(meter.newTimer(Quantity.GVT_READ_LAG));
    }

    @Override
    public void executing(int lp, int source, long time) {
        processed++;
    }

    @Override
    public void rolledBack(int lp, long time, int events) {
        undone += events;
    }

    @Override
    public void sending(Message message) {
        if (!message.isControl()) {
            sent.offerLong(message.time());
        }
    }

    @Override
    public void receiving(Message message) {
        if (!message.isControl()) {
            received.offerLong(message.time());
        }
    }

    @Override
    public void holding(long time) {
        if (time != holding || processed > 0 || !sent.isEmpty() || !received.isEmpty()) {
            meter.report(this, time);
            holding = time;
            processed = 0;
            undone = 0;
        }
    }

    @Override
    public void window(long ticks) {
        window = ticks;
    }

    @Override
    public void gvtRead(long gvt) {
        meter.read(this, gvt);
    }
}
