package prn.verif.internal.world;

import java.util.stream.IntStream;
import prn.emulator.Engine;
import prn.emulator.internal.Settings;
import prn.host.internal.Partition;

/** A machine and its workload. LP k lives on host k modulo the pairs. */
public record Setup(
        int pairs, int lanes, int fifoSize, int history, int batch, boolean lazy, long firstSequence, Script script) {
    public static final int MAX_PAIRS = 1024;

    public Setup with(Script other) {
        return with(pairs, other);
    }

    public Setup with(int otherPairs, Script other) {
        return new Setup(otherPairs, lanes, fifoSize, history, batch, lazy, firstSequence, other);
    }

    Settings settings() {
        Settings settings = new Settings();
        // No engine steps a world, but this one allows as many pairs.
        settings.engine = Engine.CYCLE;
        settings.pairs = pairs;
        settings.ackLanes = lanes;
        settings.fifoSize = fifoSize;
        settings.history = history;
        settings.lazyCancellation = lazy;
        settings.statePeriod = 2;
        settings.brakes = false;
        settings.firstSequence = firstSequence;
        settings.partitioner = (workload, hosts) -> new Partition(
                IntStream.range(0, script.lps()).map(lp -> lp % hosts).toArray(), hosts);
        settings.validate();
        return settings;
    }
}
