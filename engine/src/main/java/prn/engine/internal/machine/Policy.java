package prn.engine.internal.machine;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.host.internal.KernelOptions;
import prn.host.internal.SyncPolicy;
import prn.sim.Model;

/** A limit on optimism: what it needs, the flags that tune it, and how to make the scheme that serves one run. */
public interface Policy {
    /** Where a policy does the limiting, the history is only bounded. */
    int WIDE_HISTORY = 1 << 16;

    Policy TIME_WARP = new Policy() {
        @Override
        public String name() {
            return "time-warp";
        }

        @Override
        public boolean keepsVectors() {
            return true;
        }

        @Override
        public int history(RunDescription run) {
            return KernelOptions.ADAPTIVE;
        }

        @Override
        public SyncScheme scheme(Plan plan, BooleanSupplier stopping) {
            return (pair, probe) -> SyncPolicy.TIME_WARP;
        }
    };

    String name();

    /** Makes one run's scheme. If that takes long, it gives up once the run is stopping. */
    SyncScheme scheme(Plan plan, BooleanSupplier stopping);

    default List<Setting<?>> flags() {
        return List.of();
    }

    /**
     * Returns what it needs of the algorithm, each with its reason: words that follow its name, with %s for the
     * other's.
     */
    default Map<Algorithm.Trait, String> needs() {
        return Map.of();
    }

    /** Returns the algorithm for a run that names none. */
    default Algorithm usualAlgorithm() {
        return Algorithm.AFA2P;
    }

    default boolean rollsBack() {
        return true;
    }

    /** Returns whether it calls for an algorithm's rounds itself, so that no period applies. */
    default boolean pacesRounds(Algorithm algorithm) {
        return false;
    }

    /** Returns whether the state vectors stay the algorithm's own, with no added element and no refined time. */
    default boolean keepsVectors() {
        return false;
    }

    /** Returns the limit on a host's history for a run that gives none. */
    default int history(RunDescription run) {
        return WIDE_HISTORY;
    }

    /** Refuses values of its flags that do not go together, or with the model. */
    default void check(RunDescription run, Model model) {}
}
