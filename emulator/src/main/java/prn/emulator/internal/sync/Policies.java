package prn.emulator.internal.sync;

import java.util.List;
import java.util.Optional;
import prn.emulator.internal.machine.Policy;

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
            WindowPolicy.BEST_FIT);

    private Policies() {}

    public static Optional<Policy> named(String name) {
        return ALL.stream()
                .filter(policy -> policy.name().equalsIgnoreCase(name))
                .findFirst();
    }

    public static List<String> names() {
        return ALL.stream().map(Policy::name).toList();
    }
}
