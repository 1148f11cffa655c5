package prn.study.internal.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import prn.emulator.internal.plan.IdleFlag;
import prn.engine.internal.describe.RunDescription;

/**
 * Finds the options of a study that have no effect, and would draw a believable flat line. An option that applies at no point
 * always gets a warning. One that applies at only some gets it if a sweep varies it, since its line is flat at the others.
 */
final class IdleOptions {
    /** What is known of one option, over the points that have it. */
    private static final class Use {
        final Set<String> values = new HashSet<>();
        final Set<IdleFlag> idle = new LinkedHashSet<>();
        boolean appliesSomewhere;
    }

    private final Map<String, Use> byOption = new LinkedHashMap<>();

    /** Counts a point, given its options that have no effect there. A switch that is off says nothing either way. */
    void add(RunDescription run, List<IdleFlag> idle) {
        run.values().forEach((option, value) -> {
            Use use = byOption.computeIfAbsent(option, unused -> new Use());
            List<IdleFlag> own =
                    idle.stream().filter(flag -> flag.name().equals(option)).toList();
            use.values.add(value);
            use.idle.addAll(own);
            use.appliesSomewhere |= own.isEmpty() && !value.equalsIgnoreCase("false");
        });
    }

    /** Returns a warning for each option and reason. In a comparison it is no news that an option leaves some entrants as they are. */
    List<String> warnings(boolean isSweep) {
        List<String> warnings = new ArrayList<>();
        for (Use use : byOption.values()) {
            if (!use.appliesSomewhere || (isSweep && use.values.size() > 1)) {
                use.idle.forEach(flag -> warnings.add(flag.warning(use.appliesSomewhere ? " at the points" : "")));
            }
        }
        return warnings;
    }
}
