package prn.emulator.internal.run;

import static prn.engine.internal.describe.Flags.ACK_LANES;
import static prn.engine.internal.describe.Flags.BATCH;
import static prn.engine.internal.describe.Flags.CANCELLATION;
import static prn.engine.internal.describe.Flags.FIFO_SIZE;
import static prn.engine.internal.describe.Flags.GVT;
import static prn.engine.internal.describe.Flags.HISTORY;
import static prn.engine.internal.describe.Flags.PARTITION;
import static prn.engine.internal.describe.Flags.SYNC;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.run.Runs.Driver;
import prn.emulator.internal.sync.Policies;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Policy;
import prn.host.internal.KernelOptions;

/** Settings of a run, drawn from their whole space. */
final class Draw {
    final List<String> choices = new ArrayList<>();
    private final SplittableRandom random;

    Draw(SplittableRandom random) {
        this.random = random;
    }

    @SafeVarargs
    final <T> T one(String name, T... values) {
        T value = values[random.nextInt(values.length)];
        choices.add(name + "=" + value);
        return value;
    }

    Rig settings() {
        Driver driver = random.nextInt(5) > 0
                ? one("driver", Driver.CYCLE)
                : one("driver", Driver.DEDICATED, Driver.SHARED, Driver.INLINE);
        Rig settings = driver.settings(one("pairs", 2, 3, 3, 4, 7));
        settings.set(FIFO_SIZE, one("fifo", 1, 2, 4, 256));
        int history = one("history", KernelOptions.ADAPTIVE, KernelOptions.ADAPTIVE, 1, 30, 1000, 65_536);
        if (history != KernelOptions.ADAPTIVE) {
            settings.set(HISTORY, history);
        }
        settings.set(BATCH, one("batch", 1, 64, 4096));
        settings.set(ACK_LANES, one("lanes", 1, 3));
        boolean lazy = one("lazy", false, true);
        settings.set("aggregate", one("aggregate", 1, 1, 16)).set("aggregate-wait", one("wait", "20us", "500us"));
        if (one("roundRobin", false, true)) {
            settings.set(PARTITION, "round-robin");
        }
        settings.set(new Timing(
                one("event", 1000, 100_000),
                one("undo", 0, 1000, 200_000),
                one("message", 0, 2000, 200_000),
                one("latency", 1000, 50_000, 2_000_000),
                200,
                one("apStep", 1000, 1000, 100_000),
                150));
        String gvt = random.nextBoolean()
                ? one("gvt", "afa2p", "prn-count")
                : one("gvt", Algorithms.names().toArray(String[]::new));
        // On threads nothing bounds the delay of a message.
        if (gvt.equals("seven-oclock") && driver != Driver.CYCLE) {
            gvt = one("instead", "mattern");
        }
        settings.set(GVT, gvt)
                .set("gvt-period", driver == Driver.CYCLE ? one("period", "50us", "5ms") : "50us")
                .set("gvt-fan-out", 2)
                .set("max-send-delta", "100ms");
        Algorithm algorithm = Algorithms.named(gvt).orElseThrow();
        String sync = random.nextInt(3) == 0
                ? one("sync", "time-warp")
                : one(
                        "sync",
                        Policies.ALL.stream()
                                // The oracles take long to plan.
                                .filter(policy -> !policy.name().endsWith("-fit")
                                        && algorithm
                                                .traits()
                                                .containsAll(policy.needs().keySet()))
                                .map(Policy::name)
                                .toArray(String[]::new));
        settings.set("preempt", driver == Driver.CYCLE && one("preempt", false, true));
        settings.set("gvt-manager", driver == Driver.CYCLE && algorithm.takesManager() && one("manager", false, true));
        switch (sync) {
            case "breathing" -> settings.set("nrisk", one("nrisk", 0, 100));
            case "window" -> settings.set("window", one("window", 1, 8, 1000));
            default -> settings.set("unit-window", 1);
        }
        settings.set(SYNC, sync)
                .set(CANCELLATION, lazy && Policies.named(sync).orElseThrow().rollsBack() ? "lazy" : "aggressive");
        return settings;
    }
}
