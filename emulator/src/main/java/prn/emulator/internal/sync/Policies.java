package prn.emulator.internal.sync;

import java.util.List;
import java.util.Optional;
import prn.emulator.internal.gvt.Algorithms;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Policy;
import prn.text.internal.Formats;

/** The limits on optimism. An entry here gives one its flags, its help, and a place in comparisons and tests. */
public final class Policies {
    public static final List<Policy> ALL = List.of(
            Policy.TIME_WARP,
            Conservative.POLICY,
            Breathing.POLICY,
            WindowPolicy.LOCKSTEP,
            WindowPolicy.FIXED,
            WindowPolicy.ADAPTIVE,
            WindowPolicy.FIRST_FIT,
            WindowPolicy.BEST_FIT,
            Yawns.POLICY,
            Elastic.POLICY);

    private Policies() {}

    public static Optional<Policy> named(String name) {
        return ALL.stream()
                .filter(policy -> policy.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns the one that a run asks for. */
    public static Policy of(RunDescription run) {
        return named(run.get(Flags.SYNC))
                .orElseThrow(() -> new IllegalArgumentException(
                        "--sync: '" + run.get(Flags.SYNC) + "' is not one of " + String.join(", ", names())));
    }

    /** Refuses a policy, an algorithm and flags that do not go together. */
    public static void requireFit(Policy policy, Algorithm algorithm, RunDescription run) {
        policy.needs().forEach((trait, reason) -> {
            if (!algorithm.has(trait)) {
                throw new IllegalArgumentException("--sync " + policy.name() + " " + reason.formatted(algorithm)
                        + "; use " + Formats.alternatives(Algorithms.names(trait)));
            }
        });
        Flags.Cancellation cancellation = run.get(Flags.CANCELLATION);
        if (!policy.rollsBack() && cancellation != Flags.Cancellation.AGGRESSIVE) {
            throw new IllegalArgumentException("--sync " + policy.name() + " never rolls back, so --cancellation "
                    + Formats.word(cancellation) + " has nothing to cancel");
        }
        if (cancellation == Flags.Cancellation.BROADCAST && !(policy instanceof WindowPolicy)) {
            throw new IllegalArgumentException(
                    "--cancellation broadcast rolls back every host, so it needs time windows to bound that, as in --sync window");
        }
        if (run.get(Flags.MANAGER) && !algorithm.takesManager()) {
            throw new IllegalArgumentException(
                    "--gvt-manager is for an algorithm that hosts run by messages, and " + algorithm + " is not one");
        }
    }

    public static List<String> names() {
        return ALL.stream().map(Policy::name).toList();
    }
}
