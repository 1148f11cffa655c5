package prn.engine.internal.meter;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import prn.network.Port;
import prn.network.StateVector;

/**
 * Times reductions from outside, where the network's own clock cannot be seen: on threads, and on a board.
 *
 * <p>Most writes leave the output as it was, and so cannot be timed. But a write that brings an element below the
 * output must change a minimum, as an acknowledgment or an echo does. Such a write is timed until this port reads its
 * value and tag back. The sample is dropped if another port beats the value, or if this port withdraws it.
 */
final class TimedPort implements Port {
    private static final int NONE = -1;

    private final Port port;
    private final LongSupplier clockNs;
    private final WaitTimer timer;
    private @Nullable StateVector written;
    private @Nullable StateVector output;
    private int timed = NONE;
    private long beganNs;

    TimedPort(Port port, LongSupplier clockNs, WaitTimer timer) {
        this.port = port;
        this.clockNs = clockNs;
        this.timer = timer;
    }

    @Override
    public void write(StateVector vector) {
        if (written == null) {
            written = new StateVector(vector.elements());
        }
        if (timed != NONE && !agree(vector, written)) {
            abandon();
        }
        for (int element = 0; output != null && timed == NONE && element < vector.elements(); element++) {
            if (vector.value(element) < Math.min(output.value(element), written.value(element))) {
                timed = element;
                beganNs = clockNs.getAsLong();
                timer.begin(beganNs);
            }
        }
        written.copyFrom(vector);
        port.write(vector);
    }

    @Override
    public boolean read(StateVector into) {
        if (!port.read(into)) {
            return false;
        }
        if (output == null) {
            output = new StateVector(into.elements());
        }
        output.copyFrom(into);
        if (timed != NONE && written != null) {
            if (agree(into, written)) {
                timer.end(beganNs, clockNs.getAsLong());
                timed = NONE;
            } else if (into.value(timed) <= written.value(timed)) {
                abandon();
            }
        }
        return true;
    }

    private boolean agree(StateVector first, StateVector second) {
        return first.value(timed) == second.value(timed) && first.tag(timed) == second.tag(timed);
    }

    private void abandon() {
        timer.abandon(beganNs);
        timed = NONE;
    }
}
