package prn.emulator.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import prn.engine.internal.describe.Condition;
import prn.engine.internal.describe.Feature;
import prn.engine.internal.describe.ParameterValues;
import prn.engine.internal.describe.RunDescription;

/**
 * A flag or a parameter that was given for a run, and has no effect on it.
 *
 * @param name as it was given, without the dashes
 * @param reason as in "without --engine cycle"
 */
public record IdleFlag(String name, String reason) {
    /** Returns the idle flags and parameters of a run whose model has been prepared, in the order in which they were given. */
    public static List<IdleFlag> in(LoadedParts parts) {
        RunDescription run = parts.description();
        if (run.settings().isEmpty() && run.parameters().isEmpty()) {
            return List.of();
        }
        ParameterValues values = parts.values();
        Applicability applicability = new Applicability(
                run, parts.algorithm().bind(values.of(ParameterValues.OF_GVT)), parts.policy(), parts::modelHas);
        return Stream.concat(among(run, applicability).stream(), among(values, applicability).stream())
                .toList();
    }

    /** Returns the idle ones among the parameters that were given. */
    public static List<IdleFlag> among(ParameterValues values, Applicability applicability) {
        List<IdleFlag> idle = new ArrayList<>();
        for (ParameterValues.Given given : values.given()) {
            if (values.valueOf(given.owner(), given.setting()).equals(Optional.of(false))) {
                continue;
            }
            Condition[] ofOwner =
                    given.owner().equals(ParameterValues.OF_GVT) ? new Condition[] {Feature.HOSTS} : new Condition[0];
            applicability
                    .among(name -> values.named(given.owner(), name)
                            .map(other -> new Applicability.Value(other, values.valueOf(given.owner(), other))))
                    .whyIdle(given.setting(), ofOwner)
                    .ifPresent(reason -> idle.add(new IdleFlag(given.name(), reason)));
        }
        return idle;
    }

    /** Returns the idle ones among PRN's own flags. A switch that is turned off asks for nothing, so it is never reported. */
    public static List<IdleFlag> among(RunDescription run, Applicability applicability) {
        List<IdleFlag> idle = new ArrayList<>();
        run.settings().forEach((flag, value) -> {
            if (flag.isFlag() && !value.equals(false)) {
                applicability.whyIdle(flag).ifPresent(reason -> idle.add(new IdleFlag(flag.name(), reason)));
            }
        });
        return idle;
    }

    public String warning() {
        return warning("");
    }

    /** Returns the warning with some words, such as " at the points", before the reason. */
    public String warning(String where) {
        return (name.contains(".") ? "--set " : "--") + name + " has no effect" + where + " " + reason;
    }
}
