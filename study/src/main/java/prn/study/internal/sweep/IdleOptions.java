package prn.study.internal.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import prn.emulator.internal.plan.IdleFlag;
import prn.engine.internal.describe.RunDescription;

/**
 * Finds the options of a study that have no effect, and would draw a believable flat line. An option with one value is worth a
 * warning only if it applies at no point, as a comparison gives it to every entrant. One that is varied is worth it at any.
 */
final class IdleOptions {
    /** What is known of one option, over the points that have it. */
    private static final class Use {
        final Set<String> values = new HashSet<>();
        final List<IdleFlag> idle = new ArrayList<>();
        int points;
    }

    private final Map<String, Use> byOption = new LinkedHashMap<>();

    /** Counts a point, given those of its options that have no effect there. */
    void add(RunDescription run, List<IdleFlag> idle) {
        run.values().forEach((option, value) -> {
            Use use = byOption.computeIfAbsent(option, unused -> new Use());
            use.values.add(value);
            use.points++;
            idle.stream().filter(flag -> flag.name().equals(option)).forEach(use.idle::add);
        });
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Use use : byOption.values()) {
            if (use.idle.size() == use.points) {
                warnings.add(use.idle.get(0).warning());
            } else if (!use.idle.isEmpty() && use.values.size() > 1) {
                warnings.add(
                        use.idle.get(0).warning(" at " + use.idle.size() + " of " + use.points + " points, those"));
            }
        }
        return warnings;
    }
}
