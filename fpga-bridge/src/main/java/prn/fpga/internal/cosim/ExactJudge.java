package prn.fpga.internal.cosim;

import java.util.Iterator;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.fpga.internal.tools.Pins;
import prn.network.StateVector;

/**
 * Checks that a core has our timing on every edge, apart from a fixed number of extra pipeline stages. It tries each
 * depth that is allowed.
 */
final class ExactJudge implements Judge {
    private final NavigableMap<Integer, OutRegister> possible = new TreeMap<>();

    ExactJudge(int mostExtraCycles) {
        IntStream.rangeClosed(0, mostExtraCycles).forEach(extra -> possible.put(extra, new OutRegister(1, 0)));
    }

    @Override
    public @Nullable Finding check(Sample sample, long value, long tag) {
        Pins pins = sample.pins();
        if (pins.reset) {
            possible.replaceAll((extra, old) -> new OutRegister(pins.lastElement + 1, extra));
            return null;
        }
        Finding found = null;
        for (Iterator<OutRegister> each = possible.descendingMap().values().iterator(); each.hasNext(); ) {
            OutRegister register = each.next();
            register.edge(pins, sample.reduced());
            found = pins.readsOutput() ? Finding.of(register.taken(), pins.outElement, value, tag, null) : null;
            if (found != null && possible.size() > 1) {
                each.remove();
                found = null;
            }
        }
        return found;
    }

    @Override
    public StateVector expected() {
        return possible.firstEntry().getValue().taken();
    }

    @Override
    public SeenLatency latency() {
        return new SeenLatency.Fixed(possible.firstKey());
    }
}
